#include "base/TargetSteps.h"

#include "base/Upstream.h"
#include "core/base/Text.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace transformfit {
namespace {

/// The last step at or before `time`, less `back` steps; at least the first.
double stepAt(const std::vector<double>& steps, double time, int back = 0) {
  const double rounding = 1e-9 * (steps.back() - steps.front()) / static_cast<double>(steps.size());
  const auto passed = std::upper_bound(steps.begin(), steps.end(), time + rounding) - steps.begin();
  return steps[std::max<std::ptrdiff_t>(0, passed - 1 - back)];
}

/// A source may have a range of times without steps.
std::vector<double> timesOf(vtkInformation& port) {
  const std::vector<double> steps = timeStepsOf(port);
  const double* range = port.Get(vtkStreamingDemandDrivenPipeline::TIME_RANGE());
  return steps.empty() && range ? std::vector<double>(range, range + 2) : steps;
}

vtkMTimeType changeTimeAbove(vtkInformation& port) {
  auto* producer =
      vtkDemandDrivenPipeline::SafeDownCast(vtkExecutive::PRODUCER()->GetExecutive(&port));
  return producer->GetPipelineMTime();
}

/// Extract Time Steps on one branch of a reader changes what it lists, not what the reader holds.
void warnIfOneReaderNeedsTwoTimes(double now, vtkInformation& inputPort, vtkInformation& port,
                                  Run& run) {
  const std::vector<double> own = timeStepsOf(inputPort);
  const std::vector<double> other = timeStepsOf(port);
  const auto heldTime = [](vtkInformation& held) {
    return vtkDataObject::GetData(&held)->GetInformation()->Get(vtkDataObject::DATA_TIME_STEP());
  };
  if (!own.empty() && !other.empty() && stepAt(own, now) != stepAt(other, now) &&
      heldTime(inputPort) == heldTime(port) &&
      Upstream(inputPort).sources == Upstream(port).sources) {
    run.warnings.emplace_back("The Input and the Target come from one reader, which holds one time "
                              "step, so both are of the same step. Connect the reader to both, and "
                              "set TargetTime.");
  }
}

} // namespace

void TargetSteps::keep(double time, vtkInformation& port) {
  vtkDataObject* data = vtkDataObject::GetData(&port);
  const auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->DeepCopy(data); // Some readers refill their arrays in place.
  m_copies[time] = copy;
}

Request TargetSteps::prepare(const TargetTime& time, const Request& wanted, vtkInformation& port,
                             bool isAlsoInput) {
  const std::vector<double> times = timesOf(port);
  m_current = wanted.time;
  m_reference.reset();
  if (time.mode != TargetTime::Same && !times.empty()) {
    m_current = wanted.time.value_or(times.front());
    m_reference = time.mode == TargetTime::First   ? times.front()
                  : time.mode == TargetTime::Fixed ? time.value
                                                   : stepAt(times, *m_current, 1);
  }
  m_usesCopies =
      m_reference && std::isfinite(*m_reference) && (isAlsoInput || Upstream(port).isShared);

  const auto state =
      std::make_tuple(changeTimeAbove(port), wanted.piece, wanted.pieceCount, wanted.ghostLevels);
  for (auto copy = m_copies.begin(); copy != m_copies.end();) {
    const bool isOfUse = m_usesCopies && state == m_copiedFor && copy->first == m_reference;
    copy = isOfUse ? std::next(copy) : m_copies.erase(copy);
  }
  m_copiedFor = state;

  Request request = wanted;
  request.time = m_reference && std::isfinite(*m_reference) ? m_reference : m_current;
  if (m_usesCopies) {
    if (m_copies.empty()) {
      request.fetch(port);
      keep(*m_reference, port);
    }
    request.time = m_current;
  }
  return request;
}

void TargetSteps::supply(TargetTime::Mode mode, vtkInformation& inputPort, vtkInformation& port,
                         Run& run) {
  if (!m_reference) {
    if (mode != TargetTime::Same) {
      run.warnings.emplace_back(
          "The Target has no time steps, so TargetTime has no effect. Connect "
          "a series, or set TargetTime to Same.");
    } else if (m_current) {
      warnIfOneReaderNeedsTwoTimes(*m_current, inputPort, port, run);
    }
    return;
  }
  const std::vector<double> times = timesOf(port);
  const double slack = 1e-6 * (times.back() - times.front());
  if (!(*m_reference >= times.front() - slack && *m_reference <= times.back() + slack)) {
    throw Error("TargetTimeValue is " + formatNumber(*m_reference) +
                ", but the Target's times run from " + formatNumber(times.front()) + " to " +
                formatNumber(times.back()) + ". Set it to one of them.");
  }
  if (mode == TargetTime::Previous && timeStepsOf(port).empty()) {
    throw Error("The Target has a range of times but no steps, so none is the previous one. Set "
                "TargetTime to First or Fixed.");
  }
  run.notes.push_back("Target at time " + formatNumber(*m_reference, 9));
  if (m_usesCopies) {
    run.inputs[1] = keptStep();
    // The step in hand is the next one's reference.
    const double step = stepAt(times, *m_current);
    if (mode == TargetTime::Previous && step == *m_current && m_copies.count(step) == 0) {
      keep(step, port);
    }
  }
}

} // namespace transformfit
