#pragma once

#include "core/sums/Points.h"

#include <vtkSmartPointer.h>

#include <map>
#include <string>
#include <vector>

class vtkDataObject;
class vtkDataSet;

namespace transformfit {

/// A dataset with points: a leaf of composite data, or the whole of plain data.
struct Block {
  vtkDataSet* data = nullptr;
  PointView points;
  std::string name;     ///< its own or its partitioned dataset's; may be empty
  int nodeIndex = -1;   ///< among all nodes of the tree; -1 for plain data
  int leafIndex = -1;   ///< among the leaves, empty ones included
  int datasetIndex = 0; ///< shared by the partitions of one dataset, on all ranks

  std::size_t size() const { return points.size(); }

  /// `block 2 ("wing")`, for messages.
  std::string title() const;

  /// ` in block 2 ("wing")`, or nothing for plain data.
  std::string where() const;
};

/// The blocks of one input on this rank.
struct Blocks : std::vector<Block> {
  /// `inputName` is the input's name in messages.
  Blocks(vtkDataObject* input, std::string inputName);

  std::string role;
  bool isComposite = false;
  int nodeCount = 0;
  std::map<int, std::string> datasetNames; ///< by `datasetIndex`, of empty datasets too

  /// The blocks at these places, as an input of their own.
  Blocks only(const std::vector<std::size_t>& places) const;

  std::int64_t localPointCount() const;

  /// All ranks must call it together.
  std::int64_t pointsOnLowerRanks(Executor& executor) const;

  /// The count over all ranks. Throws `Error` if it is 0.
  std::int64_t requirePoints(Executor& executor) const;

  std::vector<PointView> views() const;
};

/// The object itself and, if it is composite, its leaves.
std::vector<vtkDataObject*> selfAndLeaves(vtkDataObject* object);

/// Gives `output` the structure of `input`, with a new object of the type `typeOf(leaf)` for each
/// leaf, and has `fill(leaf, copy)` fill it. Plain data are their own leaf.
void copyStructure(vtkDataObject& input, vtkDataObject& output,
                   const std::function<int(vtkDataObject&)>& typeOf,
                   const std::function<void(vtkDataObject&, vtkDataObject&)>& fill);

/// Give one to any of VTK's filters, which would take the input itself over into its own pipeline.
template <typename Data>
vtkSmartPointer<Data> shallowCopyOf(Data& data) {
  auto copy = vtk::TakeSmartPointer(data.NewInstance());
  copy->ShallowCopy(&data);
  return copy;
}

/// A shallow copy that may get new arrays. VTK's would share the leaves of composite data.
void copyLeaves(vtkDataObject& input, vtkDataObject& output);

} // namespace transformfit
