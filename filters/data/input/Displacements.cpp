#include "data/input/Displacements.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/parallel/PipelineExecutor.h"
#include "data/roles/ArrayName.h"
#include "data/roles/ArrayRoles.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace transformfit {
namespace {

std::vector<int> axesOf(const ArrayGroup& group) {
  return meaningAs(Role::Displacement, group, {}).entries;
}

/// Single arrays first, so that "U" is not U_X, U_Y and U_Z where both exist.
std::vector<ArrayGroup> vectorGroupsOf(const Block& block) {
  std::vector<ArrayGroup> groups = groupsOf(*block.data->GetPointData(), block.size());
  const auto isNoVector = [](const ArrayGroup& group) { return axesOf(group).empty(); };
  groups.erase(std::remove_if(groups.begin(), groups.end(), isNoVector), groups.end());
  std::reverse(groups.begin(), groups.end());
  return groups;
}

/// The only name of the first kind that any has.
std::string chooseName(const std::vector<std::string>& names) {
  const std::array<bool (*)(const std::string&), 3> kinds{
      [](const std::string& name) {
        return ArrayName(name).namesDisplacement() && name != "Deformation";
      },
      [](const std::string& name) {
        return name == "U, V, W" || ArrayName(name).isWord({"u", "d"});
      },
      [](const std::string& name) { return startsWith(lowerCase(name), "u, v"); }};
  for (const auto isOfKind : kinds) {
    if (const auto count = std::count_if(names.begin(), names.end(), isOfKind); count > 0) {
      return count == 1 ? *std::find_if(names.begin(), names.end(), isOfKind) : "";
    }
  }
  return "";
}

PointView asTriples(const ArrayGroup& group, std::size_t size) {
  const std::vector<int> axes = axesOf(group);
  if (group.arrays.size() == 1 && axes.size() == 3) {
    return triplesOf(*group.arrays[0]);
  }
  const auto read = [axes, readTuples = group.reader()](std::size_t first, std::size_t count,
                                                        double* xyz) {
    std::array<double, 3 * tileCapacity> tuples;
    readTuples(first, count, tuples.data());
    std::fill_n(xyz, 3 * count, 0);
    for (std::size_t i = 0; i < axes.size() * count; ++i) {
      xyz[3 * (i / axes.size()) + axes[i % axes.size()]] = tuples[i];
    }
  };
  return {read, size, group.arrays[0]->GetDataType() == VTK_FLOAT};
}

std::string whyUnusable(const Block& block, const std::string& name) {
  if (vtkDataArray* array = block.data->GetPointData()->GetArray(name.c_str())) {
    return "The array " + inQuotes(name) + block.where() + " has " +
           counted(array->GetNumberOfTuples(), "tuple") + " of " +
           counted(array->GetNumberOfComponents(), "component") + ". ";
  }
  return "The Input has no point array " + inQuotes(name) + block.where() +
         (block.data->GetCellData()->HasArray(name.c_str())
              ? ", but a cell array, which Cell Data to Point Data converts. "
              : ". ");
}

} // namespace

Displacements findDisplacements(Executor& executor, const Blocks& blocks, std::string name) {
  std::vector<std::vector<ArrayGroup>> ofBlocks;
  std::set<std::string> own;
  for (const Block& block : blocks) {
    for (const ArrayGroup& group : ofBlocks.emplace_back(vectorGroupsOf(block))) {
      own.insert(group.name);
    }
  }
  const std::vector<std::string> names = unionOverRanks(executor, own);
  const std::string advice = "Set DisplacementArray to a point array of 2 or 3 components. ";
  name = name.empty() ? chooseName(names) : name;
  if (name.empty()) {
    throw Error("The names of the Input's arrays do not tell which is the displacement. " + advice +
                arraysThatWouldDo(names));
  }

  Displacements found{name, {}, true};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    std::vector<ArrayGroup>& groups = ofBlocks[i];
    if (const auto listed = listedGroup(*blocks[i].data->GetPointData(), blocks[i].size(), name);
        listed && !axesOf(*listed).empty()) {
      groups.insert(groups.begin(), *listed);
    }
    const auto group = std::find_if(groups.begin(), groups.end(), [&](const ArrayGroup& next) {
      return next.name == name || next.hasArray(name);
    });
    if (group == groups.end()) {
      std::vector<std::string> others;
      std::transform(groups.rbegin(), groups.rend(), std::back_inserter(others),
                     std::mem_fn(&ArrayGroup::name));
      throw Error(whyUnusable(blocks[i], name) + advice + arraysThatWouldDo(others));
    }
    found.vectors.push_back(asTriples(*group, blocks[i].size()));
    found.areInPlane = found.areInPlane && axesOf(*group).back() < 2;
  }
  found.areInPlane = !onAnyRank(executor, !found.areInPlane);
  return found;
}

} // namespace transformfit
