#include "DeviationColours.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkWeakPointer.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <optional>
#include <set>
#include <utility>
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

/// The lower and the upper limit, if there is a verdict. One may be infinite.
using Band = std::optional<std::array<double, 2>>;

/// Four numbers for each stop, as `RGBPoints` has them.
std::vector<double> stopsFor(double range, const Band& band) {
  std::vector<double> stops;
  const auto add = [&](double value, const Colour& colour) {
    stops.insert(stops.end(), {value, colour[0], colour[1], colour[2]});
  };
  const double step = 1e-6 * range; // Two stops cannot share a value.
  add(-range, deepBlue);
  if (band) {
    add(band->front() - step, paleBlue);
    add(band->front(), green);
    add(std::min(band->back(), range), green);
  } else {
    add(-range / 3, paleBlue);
    add(0, neutral);
  }
  if (!band || band->back() < range) {
    add(band ? band->back() + step : range / 3, paleOrange);
    add(range, deepRed);
  }
  return stops;
}

/// The ends of the map, to two digits, and the limits.
std::vector<double> ticksFor(double range, const Band& band) {
  const double digit = std::pow(10, std::floor(std::log10(range)) - 1);
  const double end = std::min(range, digit * std::floor(range / digit + 1e-6));
  std::vector<double> ticks{-end, 0, end};
  for (const double limit : band.value_or(std::array{0.0, 0.0})) {
    if (limit != 0 && std::isfinite(limit)) {
      ticks.push_back(limit);
    }
  }
  std::sort(ticks.begin(), ticks.end());
  return ticks;
}

class DeviationWatcher : public vtkCommand {
public:
  /// With `keepsMap`, the first run's results are taken as shown already.
  static void watch(vtkSMSourceProxy& filter, vtkSMProxy& representation, bool keepsMap) {
    const auto watcher = vtk::TakeSmartPointer(new DeviationWatcher);
    watcher->m_filter = &filter;
    watcher->m_representation = vtkSMPVRepresentationProxy::SafeDownCast(&representation);
    watcher->m_keepsMap = keepsMap;
    if (!keepsMap) {
      watcher->takeResults();
    }
    filter.AddObserver(vtkCommand::UpdateDataEvent, watcher);
    if (!keepsMap) {
      representation.AddObserver(vtkCommand::PropertyModifiedEvent, watcher);
    }
  }

  void Execute(vtkObject* caller, unsigned long event, void* callData) override {
    if (!m_filter || !m_representation || m_isPainting) {
      return;
    }
    if (caller == m_filter) {
      takeResults();
    } else if (event == vtkCommand::RegisterEvent) {
      label(); // ParaView makes a legend only when it is first shown.
    } else if (caller == m_representation) {
      // ParaView hands each new representation the map that is named after its array.
      if (callData && std::strcmp(static_cast<const char*>(callData), "LookupTable") == 0 &&
          m_hasResults && sharesMap()) {
        paint(m_range);
      }
    } else if (caller == m_map && callData &&
               std::strcmp(static_cast<const char*>(callData), "RGBPoints") == 0) {
      keepBand();
    }
  }

private:
  void takeResults() {
    vtkPVDataInformation& data = *m_filter->GetDataInformation(0);
    vtkPVArrayInformation* ranges =
        data.GetArrayInformation("DeviationRange", vtkDataObject::FIELD);
    if (!m_representation || !ranges) {
      return;
    }
    const double range = ranges->GetComponentRange(0)[1];
    Band band;
    if (vtkPVArrayInformation* limits =
            data.GetArrayInformation("ToleranceLimits", vtkDataObject::FIELD)) {
      band = {limits->GetComponentRange(0)[0], limits->GetComponentRange(1)[1]};
    }
    const double reach = vtkSMPropertyHelper(m_filter, "MaximumDistance").GetAsDouble();
    const bool isFirst = !std::exchange(m_hasResults, true);
    // What the user has changed stays until the filter's results do. A series keeps one scale.
    const bool hasChanged =
        band != m_band || reach != m_reach || (range != m_range && !data.GetHasTime());
    m_band = band;
    m_reach = reach;
    if (isFirst && m_keepsMap) {
      m_range = range;
      followMap();
      keepBand(); // A map that an earlier release has shared may have another filter's band.
    } else if (isFirst || hasChanged) {
      m_range = range;
      if (isFirst) {
        m_representation->SetScalarColoring("Deviation", vtkDataObject::POINT);
      }
      paint(range);
    }
  }

  bool showsDeviation() const {
    const char* name =
        vtkSMPropertyHelper(m_representation, "ColorArrayName").GetInputArrayNameToProcess();
    return name && std::strcmp(name, "Deviation") == 0;
  }

  /// The first filter keeps the map named Deviation, which scripts ask for by that name.
  bool sharesMap() const {
    vtkSMProxy* map = showsDeviation()
                          ? vtkSMPropertyHelper(m_representation, "LookupTable").GetAsProxy()
                          : nullptr;
    for (unsigned int i = 0; map && i < map->GetNumberOfConsumers(); ++i) {
      vtkSMProxy* user = map->GetConsumerProxy(i); // Null once its view has been deleted.
      vtkSMProxy* shown =
          user ? vtkSMPropertyHelper(user->GetTrueParentProxy(), "Input", true).GetAsProxy()
               : nullptr;
      if (shown && shown != m_filter &&
          std::strcmp(shown->GetXMLName(), m_filter->GetXMLName()) == 0) {
        return true;
      }
    }
    return false;
  }

  void followMap() {
    vtkSMProxy* map = showsDeviation()
                          ? vtkSMPropertyHelper(m_representation, "LookupTable").GetAsProxy()
                          : nullptr;
    if (map && map != m_map) {
      if (!m_map) {
        m_filter->GetSessionProxyManager()->AddObserver(vtkCommand::RegisterEvent, this);
      }
      m_map = map;
      m_map->AddObserver(vtkCommand::PropertyModifiedEvent, this);
    }
  }

  /// Rescaling stretches all stops, the green ones too. A map without them is the user's own.
  void keepBand() {
    const std::vector<double> stops =
        m_map ? vtkSMPropertyHelper(m_map, "RGBPoints").GetDoubleArray() : std::vector<double>();
    std::vector<double> greens;
    for (std::size_t i = 0; i + 3 < stops.size(); i += 4) {
      if (std::equal(green.begin(), green.end(), &stops[i + 1],
                     [](double one, double other) { return std::abs(one - other) < 1e-6; })) {
        greens.push_back(stops[i]);
      }
    }
    if (greens.empty()) {
      return;
    }
    constexpr double roomBeyondBand = 1.25;
    const double ends = std::max(std::abs(stops.front()), std::abs(stops[stops.size() - 4]));
    const auto [lower, upper] = m_band.value_or(std::array{0.0, 0.0});
    const auto isAt = [&](double stop, double limit) {
      return std::abs(stop - std::min(limit, ends)) <= 1e-9 * ends;
    };
    if (!m_band || !isAt(greens.front(), lower) || !isAt(greens.back(), upper)) {
      paint(std::max(
          {ends, -roomBeyondBand * lower, std::isfinite(upper) ? roomBeyondBand * upper : 0}));
    }
  }

  void paint(double range) {
    m_isPainting = true;
    if (sharesMap()) {
      vtkSMProxy* view = viewOf();
      const bool hadLegend = view && m_representation->IsScalarBarVisible(view);
      if (hadLegend) {
        m_representation->SetScalarBarVisibility(view, false);
      }
      vtkSMPropertyHelper(m_representation, "UseSeparateColorMap").Set(1);
      m_representation->SetScalarColoring("Deviation", vtkDataObject::POINT);
      if (hadLegend) {
        m_representation->SetScalarBarVisibility(view, true);
      }
    }
    followMap();
    if (m_map) {
      const std::vector<double> stops = stopsFor(range, m_band);
      vtkSMPropertyHelper(m_map, "AutomaticRescaleRangeMode")
          .Set(vtkSMTransferFunctionManager::NEVER);
      vtkSMPropertyHelper(m_map, "ScalarRangeInitialized").Set(1);
      vtkSMPropertyHelper(m_map, "ColorSpace").Set("RGB");
      vtkSMPropertyHelper(m_map, "NumberOfTableValues").Set(1024); // for sharp ends of the band
      vtkSMPropertyHelper(m_map, "NanColor").Set(unmeasuredGrey.data(), 3);
      vtkSMPropertyHelper(m_map, "RGBPoints")
          .Set(stops.data(), static_cast<unsigned>(stops.size()));
      m_map->UpdateVTKObjects();
      m_ticks = ticksFor(range, m_band);
      m_labelled.clear();
      label();
    }
    m_isPainting = false;
  }

  vtkSMProxy* viewOf() const {
    for (unsigned int i = 0; i < m_representation->GetNumberOfConsumers(); ++i) {
      if (vtkSMProxy* consumer = m_representation->GetConsumerProxy(i);
          consumer && consumer->IsA("vtkSMViewProxy")) {
        return consumer;
      }
    }
    return nullptr;
  }

  void label() {
    for (unsigned int i = 0; m_map && !m_ticks.empty() && i < m_map->GetNumberOfConsumers(); ++i) {
      vtkSMProxy* legend = m_map->GetConsumerProxy(i);
      if (legend && legend->GetProperty("CustomLabels") &&
          m_labelled.insert(legend->GetGlobalID()).second) {
        vtkSMPropertyHelper(legend, "UseCustomLabels").Set(m_band ? 1 : 0);
        vtkSMPropertyHelper(legend, "AddRangeLabels").Set(m_band ? 0 : 1);
        vtkSMPropertyHelper(legend, "CustomLabels")
            .Set(m_ticks.data(), static_cast<unsigned>(m_ticks.size()));
        legend->UpdateVTKObjects();
      }
    }
  }

  vtkWeakPointer<vtkSMSourceProxy> m_filter;
  vtkWeakPointer<vtkSMPVRepresentationProxy> m_representation;
  vtkWeakPointer<vtkSMProxy> m_map;
  Band m_band;
  double m_range = 0; ///< that the filter has given
  double m_reach = 0;
  std::vector<double> m_ticks;
  std::set<vtkTypeUInt32> m_labelled; ///< the legends that have those
  bool m_keepsMap = false;
  bool m_hasResults = false;
  bool m_isPainting = false;
};

/// Until a state has been loaded, it hands the filter's representations to watchers.
class StateWatcher : public vtkCommand {
public:
  vtkWeakPointer<vtkSMSourceProxy> filter;

  void Execute(vtkObject* manager, unsigned long event, void* callData) override {
    if (!filter || event == vtkCommand::LoadStateEvent) {
      manager->RemoveObserver(this);
      return;
    }
    using Registration = vtkSMProxyManager::RegisteredProxyInformation;
    const auto* registration = static_cast<Registration*>(callData);
    if (registration->Type == Registration::PROXY &&
        vtkSMPVRepresentationProxy::SafeDownCast(registration->Proxy) &&
        vtkSMPropertyHelper(registration->Proxy, "Input").GetAsProxy() == filter) {
      DeviationWatcher::watch(*filter, *registration->Proxy, true);
    }
  }
};

} // namespace

void showDeviation(vtkSMSourceProxy& filter, vtkSMProxy& representation) {
  DeviationWatcher::watch(filter, representation, false);
}

void keepLoadedDeviationColours(vtkSMSourceProxy& filter) {
  const auto watcher = vtk::TakeSmartPointer(new StateWatcher);
  watcher->filter = &filter;
  filter.GetSessionProxyManager()->AddObserver(vtkCommand::RegisterEvent, watcher);
  filter.GetSessionProxyManager()->AddObserver(vtkCommand::LoadStateEvent, watcher);
}
