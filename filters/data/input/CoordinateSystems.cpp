#include "data/input/CoordinateSystems.h"

#include "data/Fields.h"

namespace transformfit {
namespace {

std::optional<CoordinateSystem> systemIn(Executor& executor, vtkDataObject& data,
                                         const char* name) {
  const std::vector<std::string> texts =
      fromFirstRankWithAny(executor, findTexts(resultsOf(data), name));
  for (const CoordinateSystem system : {CoordinateSystem::LPS, CoordinateSystem::RAS}) {
    if (texts == std::vector<std::string>{nameOf(system)}) {
      return system;
    }
  }
  return std::nullopt;
}

void warnOfHalfTurn(Run& run, const CoordinateSystems& systems, const std::string& second) {
  if (systems.source && systems.target && systems.differ()) {
    run.warnings.push_back(std::string("The Input is in ") + nameOf(*systems.source) + ", but " +
                           second + " " + nameOf(*systems.target) +
                           ", which differ by half a turn about z. Give their readers the same "
                           "CoordinateSystem.");
  }
}

CoordinateSystems systemsOfFit(Run& run, std::size_t port, bool isInverted) {
  const CoordinateSystems fit = CoordinateSystems::of(run.executor, run.inputs[port]);
  return isInverted ? CoordinateSystems{fit.target, fit.source} : fit;
}

} // namespace

CoordinateSystems CoordinateSystems::of(Executor& executor, vtkDataObject* data) {
  if (!data) {
    return {};
  }
  const auto target = systemIn(executor, *data, "CoordinateSystem");
  const auto source = target ? systemIn(executor, *data, "SourceCoordinateSystem") : target;
  return {source ? source : target, target};
}

void CoordinateSystems::addTo(vtkFieldData& fields) const {
  if (const auto system = target ? target : source) {
    addText(fields, "CoordinateSystem", nameOf(*system));
  }
  if (source && differ()) {
    addText(fields, "SourceCoordinateSystem", nameOf(*source));
  }
}

CoordinateSystem chosenSystem(int property, std::optional<CoordinateSystem> remembered) {
  return property == autoSystem ? remembered.value_or(CoordinateSystem::LPS)
                                : static_cast<CoordinateSystem>(property);
}

void passSystemsOfInputs(Run& run) {
  if (run.inputs.empty()) {
    return;
  }
  CoordinateSystems systems = CoordinateSystems::of(run.executor, run.inputs[0]);
  if (run.inputs.size() > 1 && run.inputs[1]) {
    systems = {systems.target, CoordinateSystems::of(run.executor, run.inputs[1]).target};
    warnOfHalfTurn(run, systems, "the other input is in");
  }
  systems.addTo(*run.fields);
}

void passSystemsOfFit(Run& run, bool isInverted) {
  const auto own = CoordinateSystems::of(run.executor, run.inputs[0]).target;
  const CoordinateSystems fit = systemsOfFit(run, 1, isInverted);
  warnOfHalfTurn(run, {own, fit.source}, "the Fit moves points that are in");
  (fit.target ? fit : CoordinateSystems{own, own}).addTo(*run.fields);
}

void passSystemsOfSteps(Run& run, bool isFirstInverted, bool isSecondInverted) {
  const CoordinateSystems first = systemsOfFit(run, 0, isFirstInverted);
  const CoordinateSystems second = systemsOfFit(run, 1, isSecondInverted);
  warnOfHalfTurn(run, {first.target, second.source}, "Then moves points that are in");
  CoordinateSystems{first.source ? first.source : second.source,
                    second.target ? second.target : first.target}
      .addTo(*run.fields);
}

} // namespace transformfit
