#include "data/roles/ComponentNames.h"

#include "core/apply/Quantities.h"
#include "core/base/Text.h"
#include "data/roles/ArrayName.h"
#include "data/roles/AxisLabels.h"
#include "data/roles/Entries.h"

#include <vtkDataArray.h>

#include <algorithm>
#include <set>

namespace transformfit {
namespace {

using Labels = ArrayGroup::Labels;

using Names = std::vector<std::string>;

/// XX YY XY or S11 S22 S12. Beside such shears, SX stands for SXX.
std::vector<int> entriesOfTensor(const Names& names) {
  std::vector<int> entries;
  bool hasPairs = false;
  for (const std::string& name : names) {
    const std::optional<int> entry = tensorEntryNamed(name);
    const std::optional<int> axis = placeIn("xyz", splitName(name, 1).label);
    if (!entry && !axis) {
      return {};
    }
    hasPairs = hasPairs || entry;
    entries.push_back(entry ? *entry : 4 * *axis);
  }
  return hasPairs ? entries : std::vector<int>();
}

/// DRX beside DX, ROTX beside UX, or MX beside FX.
bool isAxialStem(const std::string& stem, const std::string& vectorStem) {
  return stem == vectorStem + "r" || stem == "r" + vectorStem ||
         ArrayName(stem).hasTerm({"r", "rot", "rotation", "theta", "phi", "omega", "angular", "w",
                                  "m", "moment", "torque"});
}

/// A vector comes first, and what `allowsExtraEntries` describes may follow.
std::vector<int> entriesOfVector(const Names& names) {
  const LabelledName first = splitName(names[0], 1);
  const std::string vectorStem = lowerCase(first.stem);
  const bool isNumbered = placeIn("123", first.label).has_value();
  const char* axes = isNumbered                                      ? "123"
                     : placeIn("uvw", first.label) && first.isSetOff ? "uvw"
                                                                     : "xyz";
  std::vector<int> entries;
  int nextScalar = firstScalarEntry;
  for (const std::string& name : names) {
    const LabelledName parts = splitName(name, 1);
    const std::string stem = lowerCase(parts.stem);
    const std::optional<int> axis = placeIn(axes, parts.label);
    if (axis && (stem == vectorStem || isAxialStem(stem, vectorStem))) {
      entries.push_back(*axis + (stem == vectorStem ? 0 : firstAxialEntry));
    } else if (stem == vectorStem || vectorStem.empty() || (axis && *axis > 0 && stem.size() < 4)) {
      return {}; // a quaternion, a box, or a second vector
    } else {
      entries.push_back(nextScalar++);
    }
  }
  const std::set<int> held(entries.begin(), entries.end());
  const bool hasAxial = held.lower_bound(firstAxialEntry) != held.lower_bound(firstScalarEntry);
  const bool isWhole = held.size() == entries.size() && *held.rbegin() < firstScalarEntry + 3 &&
                       std::distance(held.begin(), held.lower_bound(firstAxialEntry)) >= 2;
  // Numbers alone could count anything, so they need a rotation beside them to mean axes.
  return isWhole && (hasAxial || !isNumbered) ? entries : std::vector<int>();
}

/// Those of a colour or of a complex number, and coordinates that are not along axes.
bool areChannels(const Names& names) {
  const auto has = [&](ArrayName::Words words) {
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return ArrayName(name).hasWord(words); });
  };
  return (has({"r", "red"}) && has({"g", "green"})) || has({"hue", "imaginary", "imag", "phase"}) ||
         (has({"re"}) && has({"im"})) || has({"radial", "azimuthal", "circumferential"}) ||
         (has({"r", "rho", "radius"}) && has({"theta", "phi"}));
}

} // namespace

ArrayGroup groupOfOne(vtkDataArray& array) {
  ArrayGroup group{nameOf(array), {&array}, Labels::None, {}, false};
  Names names;
  for (int component = 0; component < group.size(); ++component) {
    if (const char* name = array.GetComponentName(component); name && *name != '\0') {
      names.emplace_back(name);
    }
  }
  if (static_cast<int>(names.size()) < std::max(2, group.size())) {
    return group;
  }
  const auto labelled = [&](Labels labels, std::vector<int> entries) {
    group.labels = labels;
    group.entries = std::move(entries);
    return group;
  };
  const auto endsInDigit = [](const std::string& name) {
    return placeIn("0123456789", splitName(name, 1).label).has_value();
  };
  const bool areNumbered = std::all_of(names.begin(), names.end(), endsInDigit);
  const std::vector<int> ofTensor = entriesOfTensor(names);
  if (formTensor(ofTensor) || ofTensor == std::vector{0, 4, 8} ||
      (!ofTensor.empty() && !areNumbered)) {
    return labelled(Labels::AxisPairs, ofTensor);
  }
  if (std::vector<int> ofVector = entriesOfVector(names); !ofVector.empty()) {
    return labelled(Labels::Axes, std::move(ofVector));
  }
  return labelled(areChannels(names) ? Labels::Channels
                  : areNumbered      ? Labels::None
                                     : Labels::Unknown,
                  {});
}

} // namespace transformfit
