#include "data/roles/ArrayGroups.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/roles/ArrayName.h"
#include "data/roles/Entries.h"

#include <vtkDataSetAttributes.h>

#include <array>
#include <map>

namespace transformfit {
namespace {

using Labels = ArrayGroup::Labels;

constexpr std::string_view nameSeparators = "_-.: ";

/// "Vx [m/s]" has the stem V, the label x and the unit [m/s].
struct LabelledName {
  std::string stem;
  std::string label;
  std::string unit;
  bool isSetOff = false; ///< by a separator, a bracket or a change of case
};

bool isSeparator(char character) {
  return nameSeparators.find(character) != nameSeparators.npos;
}

bool isOf(std::string_view alphabet, std::string_view text) {
  return text.find_first_not_of(alphabet) == text.npos;
}

std::string withoutLastSeparators(std::string_view text) {
  return std::string(text.substr(0, text.find_last_not_of(nameSeparators) + 1));
}

/// Takes the label from the end of the name, or from its start as in "x-velocity".
LabelledName splitName(std::string_view name, std::size_t length) {
  LabelledName parts;
  if (const std::size_t open = name.find_last_of("[(");
      open != name.npos && open > 0 && isOf("])", name.substr(name.size() - 1))) {
    if (name.size() == open + length + 2 &&
        isOf("xyzXYZ0123456789", name.substr(open + 1, length))) {
      return {withoutLastSeparators(name.substr(0, open)),
              std::string(name.substr(open + 1, length)), "", true};
    }
    if (name[open] == '[' || isSeparator(name[open - 1])) {
      parts.unit = name.substr(open);
      name = name.substr(0, name.find_last_not_of(nameSeparators, open - 1) + 1);
    }
  }
  if (name.size() < length) {
    return parts;
  }
  const std::size_t start = name.size() - length;
  const auto isCapital = [&](std::size_t i) { return name[i] >= 'A' && name[i] <= 'Z'; };
  parts.isSetOff =
      start == 0 || isSeparator(name[start - 1]) || isCapital(start) != isCapital(start - 1);
  const bool startsWithLabel =
      start > 2 && isOf("xyzXYZ", name.substr(0, length)) &&
      (isSeparator(name[length]) || (isCapital(length) && !isCapital(length + 1)));
  if (startsWithLabel && !(parts.isSetOff && isOf("xyzXYZ", name.substr(start)))) {
    return {std::string(name.substr(length + (isSeparator(name[length]) ? 1 : 0))),
            std::string(name.substr(0, length)), parts.unit, true};
  }
  parts.stem = withoutLastSeparators(name.substr(0, start));
  parts.label = name.substr(start);
  return parts;
}

std::optional<int> placeIn(std::string_view alphabet, const std::string& label) {
  const std::size_t place = label.size() == 1 ? alphabet.find(lowerCase(label)) : alphabet.npos;
  return place == alphabet.npos ? std::nullopt : std::optional(static_cast<int>(place));
}

/// Collects arrays by stem and unit, each in the order of its entries.
class Collector {
public:
  void add(const LabelledName& name, const std::string& kind, Labels labels, vtkDataArray* array,
           int firstEntry) {
    Members& members = m_members[{name.stem, name.unit + kind}];
    members.labels = std::max(members.labels, labels);
    members.arrays.emplace(firstEntry, array);
    members.isSetOff = name.isSetOff;
  }

  bool has(const LabelledName& name) const { return m_members.count({name.stem, name.unit}) > 0; }

  void appendTo(std::vector<ArrayGroup>& groups) const {
    for (const auto& [key, members] : m_members) {
      ArrayGroup group{key.first, {}, members.labels, {}, true};
      for (const auto& [first, array] : members.arrays) {
        group.arrays.push_back(array);
        for (int component = 0; component < array->GetNumberOfComponents(); ++component) {
          group.entries.push_back(first + component);
        }
      }
      group.name = group.name.empty() ? group.arrayNames() : group.name;
      // Many a word ends in x or y.
      if (group.arrays.size() > 1 || (members.isSetOff && !key.first.empty())) {
        groups.push_back(std::move(group));
      }
    }
  }

private:
  struct Members {
    Labels labels = Labels::None;
    std::multimap<int, vtkDataArray*> arrays;
    bool isSetOff = false;
  };
  std::map<std::pair<std::string, std::string>, Members> m_members;
};

void addSplitTensors(const std::vector<vtkDataArray*>& arrays, std::vector<ArrayGroup>& groups) {
  Collector tensors;
  for (vtkDataArray* array : arrays) {
    const LabelledName name = splitName(nameOf(*array), 2);
    if (const auto entry = tensorEntryNamed(name.label);
        entry && array->GetNumberOfComponents() == 1) {
      tensors.add(name, "", isOf("123", name.label) ? Labels::Digits : Labels::AxisPairs, array,
                  *entry);
    }
  }
  for (vtkDataArray* array : arrays) {
    const LabelledName name = splitName(nameOf(*array), 1);
    const std::optional<int> axis = placeIn("xyz", name.label);
    const int size = array->GetNumberOfComponents();
    if (axis && (size == 2 || size == 3)) { // Readers join xx, xy and xz as the vector x.
      tensors.add(name, "", Labels::Rows, array, 3 * *axis);
    } else if (axis && size == 1 && tensors.has(name) && ArrayName(name.stem).namesTensor()) {
      tensors.add(name, "", Labels::AxisPairs, array, 4 * *axis); // Stress_X beside Stress_XY
    }
  }
  tensors.appendTo(groups);
  // ParaView 6 pads the vector of xx and xy with zeros. As zz, they stay so in their plane.
  for (ArrayGroup& group : groups) {
    if (group.entries == std::vector{0, 1, 2, 4} && group.arrays[0]->GetNumberOfComponents() == 3) {
      std::array<double, 2> range{};
      group.arrays[0]->GetRange(range.data(), 2);
      group.entries[2] = range[0] >= 0 && range[1] <= 0 ? 8 : 2;
    }
  }
}

void addSplitVectors(const std::vector<vtkDataArray*>& arrays, std::vector<ArrayGroup>& groups) {
  Collector vectors;
  for (vtkDataArray* array : arrays) {
    const LabelledName name = splitName(nameOf(*array), 1);
    if (array->GetNumberOfComponents() != 1) {
      continue;
    }
    if (const auto axis = placeIn("xyz", name.label); axis && !name.stem.empty()) {
      vectors.add(name, "x", Labels::Axes, array, *axis);
    } else if (const auto flow = placeIn("uvw", name.label); flow && name.isSetOff) {
      // Image correlation has U, V and W in space beside u and v in pixels.
      vectors.add(name, isOf("uvw", name.label) ? "u" : "U", Labels::Axes, array, *flow);
    } else if (const auto number = placeIn("0123456789", name.label);
               number && !name.stem.empty()) {
      vectors.add(name, "0", Labels::Numbers, array, *number);
    }
  }
  vectors.appendTo(groups);
}

/// Numbers count from 0 or 1. Two or four of them are more often as many things than one.
bool hasUsableLabels(const ArrayGroup& group) {
  const std::vector<int>& entries = group.entries;
  const bool areDistinct = std::adjacent_find(entries.begin(), entries.end()) == entries.end();
  return group.labels == Labels::Numbers
             ? areDistinct && entries.size() % 3 == 0 && entries.front() <= 1 &&
                   entries.back() - entries.front() + 1 == group.size()
             : areDistinct;
}

ArrayGroup groupOfOne(vtkDataArray& array) {
  ArrayGroup group{nameOf(array), {&array}, Labels::AxisPairs, {}, false};
  for (int component = 0; component < group.size(); ++component) {
    const char* name = array.GetComponentName(component);
    if (const auto entry = tensorEntryNamed(name ? name : "")) {
      group.entries.push_back(*entry);
    }
  }
  const bool isDiagonal = group.entries == std::vector{0, 4, 8};
  if (static_cast<int>(group.entries.size()) < group.size() ||
      !(formTensor(group.entries) || isDiagonal)) {
    group.labels = Labels::None;
    group.entries.clear();
  }
  return group;
}

bool hasTuples(vtkDataArray* array, std::size_t count) {
  return array && static_cast<std::size_t>(array->GetNumberOfTuples()) == count;
}

} // namespace

std::string nameOf(vtkDataArray& array) {
  return array.GetName() ? array.GetName() : "unnamed";
}

int ArrayGroup::size() const {
  int total = 0;
  for (vtkDataArray* array : arrays) {
    total += array->GetNumberOfComponents();
  }
  return total;
}

bool ArrayGroup::hasArray(const std::string& arrayName) const {
  return std::any_of(arrays.begin(), arrays.end(),
                     [&](vtkDataArray* array) { return nameOf(*array) == arrayName; });
}

std::string ArrayGroup::arrayNames() const {
  std::vector<std::string> names;
  names.reserve(arrays.size());
  for (vtkDataArray* array : arrays) {
    names.push_back(nameOf(*array));
  }
  return joined(names, ", ");
}

TupleReader ArrayGroup::reader() const {
  if (arrays.size() == 1) {
    return readerOf(*arrays[0]);
  }
  std::vector<std::pair<TupleReader, std::size_t>> parts;
  parts.reserve(arrays.size());
  for (vtkDataArray* array : arrays) {
    parts.emplace_back(readerOf(*array), array->GetNumberOfComponents());
  }
  return [parts, total = static_cast<std::size_t>(size())](std::size_t first, std::size_t count,
                                                           double* tuples) {
    std::vector<double> values;
    for (const auto& [read, width] : parts) {
      values.resize(width * count);
      read(first, count, values.data());
      for (std::size_t i = 0; i < count; ++i) {
        std::copy_n(&values[width * i], width, tuples + total * i);
      }
      tuples += width;
    }
  };
}

std::vector<ArrayGroup> groupsOf(vtkDataSetAttributes& attributes, std::size_t count) {
  std::vector<vtkDataArray*> arrays;
  for (int index = 0; index < attributes.GetNumberOfArrays(); ++index) {
    if (hasTuples(attributes.GetArray(index), count)) {
      arrays.push_back(attributes.GetArray(index));
    }
  }
  std::vector<ArrayGroup> groups;
  addSplitTensors(arrays, groups);
  addSplitVectors(arrays, groups);
  groups.erase(std::remove_if(groups.begin(), groups.end(), std::not_fn(hasUsableLabels)),
               groups.end());
  for (vtkDataArray* array : arrays) {
    groups.push_back(groupOfOne(*array));
  }
  return groups;
}

std::optional<ArrayGroup> listedGroup(vtkDataSetAttributes& attributes, std::size_t count,
                                      const std::string& list) {
  ArrayGroup group{list, {}, Labels::None, {}, true};
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    const std::string name(trimmed(std::string_view(list).substr(start, end - start)));
    vtkDataArray* array = attributes.GetArray(name.c_str());
    if (!hasTuples(array, count) || group.hasArray(name)) {
      return std::nullopt;
    }
    group.arrays.push_back(array);
    start = end + 1;
  }
  return group.arrays.size() > 1 ? std::optional(group) : std::nullopt;
}

} // namespace transformfit
