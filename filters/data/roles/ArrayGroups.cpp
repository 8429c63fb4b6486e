#include "data/roles/ArrayGroups.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/roles/ArrayName.h"
#include "data/roles/AxisLabels.h"
#include "data/roles/ComponentNames.h"
#include "data/roles/Entries.h"

#include <vtkDataSetAttributes.h>

#include <cmath>
#include <map>

namespace transformfit {
namespace {

using Labels = ArrayGroup::Labels;

/// Where in their names arrays have their labels.
enum class LabelPlace { End, Inside };

std::vector<LabelledName> splitsOf(vtkDataArray& array, std::size_t length, LabelPlace place) {
  const std::string name = withoutDescription(nameOf(array));
  return place == LabelPlace::End ? std::vector{splitName(name, length)}
                                  : splitsAtInnerWords(name, length);
}

/// Collects arrays by stem and unit, each in the order of its entries.
class Collector {
public:
  explicit Collector(LabelPlace place) : m_place(place) {}

  void add(const LabelledName& name, const std::string& kind, Labels labels, vtkDataArray* array,
           int firstEntry) {
    Members& members = m_members[{name.stem, name.unit + kind}];
    members.labels = std::max(members.labels, labels);
    members.arrays.emplace(firstEntry, array);
    members.isSetOff = name.isSetOff && m_place == LabelPlace::End;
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
  LabelPlace m_place;
  std::map<std::pair<std::string, std::string>, Members> m_members;
};

/// VTK would find the range on threads, whatever the class of the array.
bool isZeroInZ(vtkDataArray& vectors) {
  for (vtkIdType i = 0; i < vectors.GetNumberOfTuples(); ++i) {
    if (std::abs(vectors.GetComponent(i, 2)) > 0) {
      return false;
    }
  }
  return true;
}

void addSplitTensors(const std::vector<vtkDataArray*>& arrays, LabelPlace place,
                     std::vector<ArrayGroup>& groups) {
  Collector tensors(place);
  for (vtkDataArray* array : arrays) {
    for (const LabelledName& name : splitsOf(*array, 2, place)) {
      if (const auto entry = tensorEntryNamed(name.label);
          entry && array->GetNumberOfComponents() == 1) {
        tensors.add(name, "", isOf("123", name.label) ? Labels::Digits : Labels::AxisPairs, array,
                    *entry);
      }
    }
  }
  for (vtkDataArray* array : arrays) {
    for (const LabelledName& name : splitsOf(*array, 1, place)) {
      const std::optional<int> axis = placeIn("xyz", name.label);
      const int size = array->GetNumberOfComponents();
      if (axis && (size == 2 || size == 3)) { // Readers join xx, xy and xz as the vector x.
        tensors.add(name, "", Labels::Rows, array, 3 * *axis);
      } else if (axis && size == 1 && tensors.has(name) && ArrayName(name.stem).namesTensor()) {
        tensors.add(name, "", Labels::AxisPairs, array, 4 * *axis); // Stress_X beside Stress_XY
      }
    }
  }
  tensors.appendTo(groups);
  // ParaView 6 pads the vector of xx and xy with zeros. As zz, they stay so in their plane.
  for (ArrayGroup& group : groups) {
    if (group.entries == std::vector{0, 1, 2, 4} && group.arrays[0]->GetNumberOfComponents() == 3) {
      group.entries[2] = isZeroInZ(*group.arrays[0]) ? 8 : 2;
    }
  }
}

void addSplitVectors(const std::vector<vtkDataArray*>& arrays, LabelPlace place,
                     std::vector<ArrayGroup>& groups) {
  Collector vectors(place);
  for (vtkDataArray* array : arrays) {
    if (array->GetNumberOfComponents() != 1) {
      continue;
    }
    for (const LabelledName& name : splitsOf(*array, 1, place)) {
      if (const auto axis = placeIn("xyz", name.label); axis && !name.stem.empty()) {
        vectors.add(name, "x", Labels::Axes, array, *axis);
      } else if (const auto flow = placeIn("uvw", name.label); flow && name.isSetOff) {
        // Image correlation has U, V and W in space beside u and v in pixels.
        vectors.add(name, isOf("uvw", name.label) ? "u" : "U", Labels::Axes, array, *flow);
      } else if (const auto number = placeIn("0123456789", name.label);
                 number && !name.stem.empty() && place == LabelPlace::End) {
        vectors.add(name, "0", Labels::Numbers, array, *number);
      }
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

bool hasTuples(vtkDataArray* array, std::size_t count) {
  return array && static_cast<std::size_t>(array->GetNumberOfTuples()) == count;
}

} // namespace

std::string nameOf(vtkDataArray& array) {
  return array.GetName() ? array.GetName() : "unnamed";
}

std::string withoutDescription(const std::string& name) {
  const std::size_t open = name.rfind("(SV_");
  return open != name.npos && endsWith(name, ")") ? name.substr(open + 1, name.size() - open - 2)
                                                  : name;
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
  for (const LabelPlace place : {LabelPlace::End, LabelPlace::Inside}) {
    addSplitTensors(arrays, place, groups);
    addSplitVectors(arrays, place, groups);
  }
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
