#include "base/TargetSteps.h"

#include "base/Upstream.h"
#include "core/base/Text.h"

#include <vtkAlgorithm.h>
#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <utility>

namespace transformfit {
namespace {

/// The last step at or before `time`, less `back` steps; at least the first.
double stepAt(const std::vector<double>& steps, double time, int back = 0) {
  const double rounding = 1e-9 * (steps.back() - steps.front()) / static_cast<double>(steps.size());
  const auto passed = std::upper_bound(steps.begin(), steps.end(), time + rounding) - steps.begin();
  return steps[std::max<std::ptrdiff_t>(0, passed - 1 - back)];
}

bool isSameTime(double left, double right) {
  return std::abs(left - right) <= 1e-9 * std::abs(left);
}

/// A source may have a range of times without steps.
std::vector<double> timesOf(vtkInformation& port) {
  const std::vector<double> steps = timeStepsOf(port);
  const double* range = port.Get(vtkStreamingDemandDrivenPipeline::TIME_RANGE());
  return steps.empty() && range ? std::vector<double>(range, range + 2) : steps;
}

/// A running simulation lists its newest step alone, or hands it over through a trivial producer,
/// which lists the steps that are gone too.
bool holdsOnlyNewestStep(vtkInformation& port) {
  const std::set<vtkExecutive*> sources = Upstream(port).sources;
  const auto isTrivial = [](vtkExecutive* source) {
    return source->GetAlgorithm()->IsA("vtkTrivialProducer") &&
           !timeStepsOf(*source->GetOutputInformation(0)).empty();
  };
  const std::size_t count = timeStepsOf(port).size();
  return count == 1 || (count > 1 && std::any_of(sources.begin(), sources.end(), isTrivial));
}

std::optional<double> heldTimeAt(vtkInformation& port) {
  vtkInformation* data = vtkDataObject::GetData(&port)->GetInformation();
  return data->Has(vtkDataObject::DATA_TIME_STEP())
             ? std::optional(data->Get(vtkDataObject::DATA_TIME_STEP()))
             : std::nullopt;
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
  if (!own.empty() && !other.empty() && stepAt(own, now) != stepAt(other, now) &&
      heldTimeAt(inputPort) == heldTimeAt(port) &&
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

Request TargetSteps::follow(const TargetTime& time, Request request, vtkInformation& port) {
  const double newest = timeStepsOf(port).back();
  m_copies.erase(m_copies.lower_bound(newest), m_copies.end()); // It may have changed or restarted.
  const auto atValue = std::find_if(m_copies.begin(), m_copies.end(), [&](const auto& copy) {
    return isSameTime(copy.first, time.value);
  });
  m_reference = time.mode == TargetTime::Fixed   ? (atValue != m_copies.end()        ? atValue->first
                                                    : isSameTime(newest, time.value) ? newest
                                                                                     : time.value)
                : m_copies.empty()               ? newest
                : time.mode == TargetTime::First ? m_copies.begin()->first
                                                 : m_copies.rbegin()->first;
  for (auto copy = m_copies.begin(); copy != m_copies.end();) {
    copy = copy->first == m_reference ? std::next(copy) : m_copies.erase(copy);
  }
  m_current = request.time.value_or(newest);
  request.time = m_current;
  if (m_reference == newest || time.mode == TargetTime::Previous) {
    request.fetch(port);
    keep(newest, port);
  }
  m_usesCopies = m_copies.count(*m_reference) > 0;
  return request;
}

Request TargetSteps::prepare(const TargetTime& time, const Request& wanted, vtkInformation& port,
                             bool isAlsoInput) {
  const bool isLive = time.mode != TargetTime::Same && holdsOnlyNewestStep(port);
  if (std::exchange(m_isLive, isLive) != isLive) {
    m_copies.clear();
  }
  if (isLive) {
    return follow(time, wanted, port);
  }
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
      m_timeOfFetched = heldTimeAt(port);
    }
    request.time = m_current;
  }
  return request;
}

void TargetSteps::checkReference(TargetTime::Mode mode, vtkInformation& port) const {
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
  // Readers round a time to a step either way.
  const std::vector<double> steps = timeStepsOf(port);
  const std::optional<double> delivered = m_usesCopies ? m_timeOfFetched : heldTimeAt(port);
  if (steps.size() > 1 && *m_reference <= steps[steps.size() - 2] && delivered == steps.back()) {
    throw Error("The Target gave its newest step, at time " + formatNumber(steps.back()) +
                ", when asked for that at " + formatNumber(*m_reference) +
                ". Save that step, and connect it as the Target with TargetTime at Same.");
  }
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
  if (!m_isLive) {
    checkReference(mode, port);
  } else if (!m_usesCopies) {
    throw Error("The Target holds only its step at time " + formatNumber(timeStepsOf(port).back()) +
                ", and the filter has not seen one at " + formatNumber(*m_reference) +
                ". Set TargetTimeValue to a time at which it runs, or TargetTime to First.");
  }
  run.notes.push_back("Target at time " + formatNumber(*m_reference, 9));
  if (m_usesCopies) {
    run.inputs[1] = keptStep();
    // The step in hand is the next one's reference.
    const double step = stepAt(timesOf(port), *m_current);
    if (mode == TargetTime::Previous && step == *m_current && m_copies.count(step) == 0) {
      keep(step, port);
      m_timeOfFetched.reset();
    }
  }
}

} // namespace transformfit
