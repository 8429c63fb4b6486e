#include "DeviationColours.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkWeakPointer.h>

#include <array>
#include <vector>

namespace {

using Colour = std::array<double, 3>;
constexpr Colour deepBlue{0.02, 0.19, 0.55};
constexpr Colour paleBlue{0.55, 0.78, 0.95};
constexpr Colour neutral{0.95, 0.95, 0.95};
constexpr Colour green{0.3, 0.69, 0.29};
constexpr Colour paleOrange{1, 0.8, 0.45};
constexpr Colour deepRed{0.65, 0, 0.1};
constexpr Colour unmeasuredGrey{0.5, 0.5, 0.5};

/// Four numbers for each stop, as `RGBPoints` has them. Tolerances are 0 where there is none.
std::vector<double> stopsFor(double range, double lower, double upper) {
  std::vector<double> stops;
  const auto add = [&](double value, const Colour& colour) {
    stops.insert(stops.end(), {value, colour[0], colour[1], colour[2]});
  };
  const double step = 1e-6 * range; // Two stops cannot share a value.
  add(-range, deepBlue);
  if (lower > 0) {
    add(-lower - step, paleBlue);
    add(-lower, green);
    add(upper > 0 ? upper : range, green);
  } else {
    add(-range / 3, paleBlue);
    add(0, neutral);
  }
  if (upper > 0 || !(lower > 0)) {
    add(upper > 0 ? upper + step : range / 3, paleOrange);
    add(range, deepRed);
  }
  return stops;
}

class DeviationWatcher : public vtkCommand {
public:
  vtkWeakPointer<vtkSMPVRepresentationProxy> representation;

  void Execute(vtkObject* caller, unsigned long /*event*/, void* /*callData*/) override {
    auto* filter = vtkSMSourceProxy::SafeDownCast(caller);
    vtkPVArrayInformation* range =
        filter->GetDataInformation(0)->GetArrayInformation("DeviationRange", vtkDataObject::FIELD);
    if (!representation || !range) {
      return;
    }
    const double upper = vtkSMPropertyHelper(filter, "Tolerance").GetAsDouble();
    const double lower = vtkSMPropertyHelper(filter, "LowerTolerance").GetAsDouble();
    const std::vector<double> stops =
        stopsFor(range->GetComponentRange(0)[1], lower > 0 ? lower : upper, upper);
    if (m_stops.empty()) {
      representation->SetScalarColoring("Deviation", vtkDataObject::POINT);
    }
    // What the user has changed stays until the filter's settings do. A series keeps one scale.
    const std::array settings{lower, upper,
                              vtkSMPropertyHelper(filter, "MaximumDistance").GetAsDouble()};
    const bool isSeries = filter->GetDataInformation(0)->GetHasTime();
    if (m_stops.empty() || settings != m_settings || (stops != m_stops && !isSeries)) {
      m_stops = stops;
      m_settings = settings;
      paint(*filter);
    }
  }

private:
  void paint(vtkSMProxy& filter) const {
    const vtkNew<vtkSMTransferFunctionManager> manager;
    vtkSMProxy* map =
        manager->GetColorTransferFunction("Deviation", filter.GetSessionProxyManager());
    vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
    vtkSMPropertyHelper(map, "ScalarRangeInitialized").Set(1);
    vtkSMPropertyHelper(map, "ColorSpace").Set("RGB");
    vtkSMPropertyHelper(map, "NumberOfTableValues").Set(1024); // for sharp ends of the band
    vtkSMPropertyHelper(map, "NanColor").Set(unmeasuredGrey.data(), 3);
    vtkSMPropertyHelper(map, "RGBPoints")
        .Set(m_stops.data(), static_cast<unsigned>(m_stops.size()));
    map->UpdateVTKObjects();
  }

  std::vector<double> m_stops;
  std::array<double, 3> m_settings{};
};

} // namespace

void showDeviation(vtkSMSourceProxy& filter, vtkSMProxy& representation) {
  const auto watcher = vtk::TakeSmartPointer(new DeviationWatcher);
  watcher->representation = vtkSMPVRepresentationProxy::SafeDownCast(&representation);
  watcher->Execute(&filter, vtkCommand::UpdateDataEvent, nullptr);
  filter.AddObserver(vtkCommand::UpdateDataEvent, watcher);
}
