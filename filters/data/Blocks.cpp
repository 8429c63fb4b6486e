#include "data/Blocks.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/VtkVersions.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataObjectTreeIterator.h>
#include <vtkDataObjectTypes.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkPartitionedDataSet.h>
#include <vtkSmartPointer.h>

#include <numeric>

namespace transformfit {

std::string Block::title() const {
  return "block " + std::to_string(leafIndex) + (name.empty() ? "" : " (" + inQuotes(name) + ")");
}

std::string Block::where() const {
  return nodeIndex < 0 ? "" : " in " + title();
}

Blocks::Blocks(vtkDataObject* input, std::string inputName) : role(std::move(inputName)) {
  int datasetIndex = 0;
  const auto add = [&](vtkDataObject* object, const std::string& name, int node, int leaf) {
    auto* data = vtkDataSet::SafeDownCast(object);
    if (data && data->GetNumberOfPoints() > 0) {
      push_back({data, pointsOf(*data), name, node, leaf, datasetIndex});
    }
  };
  auto* composite = vtkCompositeDataSet::SafeDownCast(input);
  isComposite = composite != nullptr;
  if (!composite) {
    add(input, "", -1, -1);
    datasetNames[0] = "";
    return;
  }

  const auto node = vtk::TakeSmartPointer(composite->NewIterator());
  node->SkipEmptyNodesOff();
  if (auto* treeNode = vtkDataObjectTreeIterator::SafeDownCast(node); treeNode && !isAmr(*input)) {
    treeNode->VisitOnlyLeavesOff();
  }
  std::string partitionedName;
  unsigned int partitionsLeft = 0;
  int leafCount = 0;
  for (node->InitTraversal(); !node->IsDoneWithTraversal(); node->GoToNextItem(), ++nodeCount) {
    const char* own = node->HasCurrentMetaData()
                          ? node->GetCurrentMetaData()->Get(vtkCompositeDataSet::NAME())
                          : nullptr;
    std::string name = own ? own : "";
    datasetIndex += partitionsLeft > 0 || composite->IsA("vtkPartitionedDataSet") ? 0 : 1;
    if (partitionsLeft > 0) {
      --partitionsLeft;
      name = name.empty() ? partitionedName : name;
    }
    vtkDataObject* object = node->GetCurrentDataObject();
    if (auto* partitioned = vtkPartitionedDataSet::SafeDownCast(object)) {
      partitionedName = datasetNames[datasetIndex] = name;
      partitionsLeft = partitioned->GetNumberOfPartitions();
    } else if (!vtkCompositeDataSet::SafeDownCast(object)) {
      datasetNames.emplace(datasetIndex, name);
      add(object, name, nodeCount, leafCount++);
    }
  }
}

Blocks Blocks::only(const std::vector<std::size_t>& places) const {
  Blocks some(nullptr, role);
  some.isComposite = isComposite;
  for (const std::size_t place : places) {
    some.push_back((*this)[place]);
  }
  return some;
}

std::int64_t Blocks::localPointCount() const {
  std::int64_t count = 0;
  for (const Block& block : *this) {
    count += static_cast<std::int64_t>(block.size());
  }
  return count;
}

std::int64_t Blocks::pointsOnLowerRanks(Executor& executor) const {
  const std::vector<std::int64_t> counts =
      gatherValues<std::int64_t>(executor, {localPointCount()});
  return std::accumulate(counts.begin(), counts.begin() + executor.rank(), std::int64_t{0});
}

std::int64_t Blocks::requirePoints(Executor& executor) const {
  const std::int64_t count = sumOverRanks(executor, localPointCount());
  if (count == 0) {
    throw Error("The " + role + " has no points. Connect a dataset that has some, and check the " +
                "filters before this one.");
  }
  return count;
}

std::vector<PointView> Blocks::views() const {
  std::vector<PointView> result;
  for (const Block& block : *this) {
    result.push_back(block.points);
  }
  return result;
}

std::vector<vtkDataObject*> selfAndLeaves(vtkDataObject* object) {
  std::vector<vtkDataObject*> objects{object};
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(object)) {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
      objects.push_back(leaf->GetCurrentDataObject());
    }
  }
  return objects;
}

void copyStructure(vtkDataObject& input, vtkDataObject& output,
                   const std::function<int(vtkDataObject&)>& typeOf,
                   const std::function<void(vtkDataObject&, vtkDataObject&)>& fill) {
  auto* tree = vtkCompositeDataSet::SafeDownCast(&input);
  if (!tree) {
    fill(input, output);
    return;
  }
  auto* copies = vtkCompositeDataSet::SafeDownCast(&output);
  copies->CopyStructure(tree);
  copies->GetFieldData()->ShallowCopy(tree->GetFieldData());
  const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    vtkDataObject& original = *leaf->GetCurrentDataObject();
    const auto copy = vtk::TakeSmartPointer(vtkDataObjectTypes::NewDataObject(typeOf(original)));
    fill(original, *copy);
    copies->SetDataSet(leaf, copy);
  }
}

void copyLeaves(vtkDataObject& input, vtkDataObject& output) {
  copyStructure(
      input, output, [](vtkDataObject& leaf) { return leaf.GetDataObjectType(); },
      [](vtkDataObject& leaf, vtkDataObject& copy) { copy.ShallowCopy(&leaf); });
}

} // namespace transformfit
