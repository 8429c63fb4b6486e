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

/// Entries beyond the three axes, such as a node's rotation, play no part here.
std::vector<int> axesOf(const ArrayGroup& group) {
  const bool mayBeTensor = group.size() > 3 && group.labels != ArrayGroup::Labels::Axes &&
                           !ArrayName(group.name).namesDisplacement();
  return mayBeTensor ? std::vector<int>() : meaningAs(Role::Displacement, group, {}).entries;
}

/// Whether its name says that it is no displacement. In OpenFOAM, U is the velocity.
bool isOtherQuantity(const std::string& array, const Provenance& provenance) {
  const ArrayName name(withoutDescription(array));
  const auto origin = provenance.ofArrays.find(array);
  const Reader reader = origin == provenance.ofArrays.end() ? provenance.ofDataset : origin->second;
  return name.namesStatistic() || name.namesGradient() ||
         (!name.namesDisplacement() &&
          (name.namesPhysicalVector() || name.namesNormals() || name.namesCurl() ||
           name.namesPosition() || name.namesTensor() || name.namesColourOrTexture() ||
           name.namesIndices() || name.hasWord({"sv"}) ||
           (reader == Reader::OpenFoam && name.hasWord({"u"}))));
}

std::vector<std::string> withoutOtherQuantities(std::vector<std::string> names,
                                                const Provenance& provenance) {
  const auto isOther = [&](const std::string& name) { return isOtherQuantity(name, provenance); };
  names.erase(std::remove_if(names.begin(), names.end(), isOther), names.end());
  return names;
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
  if (group.arrays.size() == 1 && axes == std::vector{0, 1, 2}) {
    return triplesOf(*group.arrays[0]);
  }
  const auto read = [axes, readTuples = group.reader()](std::size_t first, std::size_t count,
                                                        double* xyz) {
    std::array<double, 9 * tileCapacity> tuples;
    readTuples(first, count, tuples.data());
    std::fill_n(xyz, 3 * count, 0);
    for (std::size_t i = 0; i < axes.size() * count; ++i) {
      if (const int axis = axes[i % axes.size()]; axis < firstAxialEntry) {
        xyz[3 * (i / axes.size()) + axis] = tuples[i];
      }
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

Displacements findDisplacements(Run& run, const Blocks& blocks, std::string name) {
  Executor& executor = run.executor;
  std::vector<std::vector<ArrayGroup>> ofBlocks;
  std::set<std::string> own;
  for (const Block& block : blocks) {
    for (const ArrayGroup& group : ofBlocks.emplace_back(vectorGroupsOf(block))) {
      own.insert(group.name);
    }
  }
  const std::vector<std::string> names =
      withoutOtherQuantities(unionOverRanks(executor, own), run.provenance);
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
      throw Error(whyUnusable(blocks[i], name) + advice +
                  arraysThatWouldDo(withoutOtherQuantities(others, run.provenance)));
    }
    found.vectors.push_back(asTriples(*group, blocks[i].size()));
    const std::vector<int> axes = axesOf(*group);
    found.areInPlane = found.areInPlane && std::count(axes.begin(), axes.end(), 2) == 0;
  }
  found.areInPlane = !onAnyRank(executor, !found.areInPlane);
  if (isOtherQuantity(name, run.provenance)) {
    run.warnings.push_back(
        "By its name, " + inQuotes(name) +
        " is no displacement. If it is not the way that each point has moved, the "
        "Deformation means nothing. Set DisplacementArray to one that is.");
  }
  return found;
}

} // namespace transformfit
