#include "data/input/CloudInputs.h"

#include "data/Arrays.h"
#include "data/input/PointArrays.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace transformfit {

std::vector<CloudSegment> cloudOf(const Blocks& blocks, const Ownership& ownership) {
  std::vector<CloudSegment> segments;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const std::vector<std::uint8_t>& flags = ownership.flags[block];
    segments.push_back({blocks[block].points, flags.empty() ? nullptr : flags.data()});
  }
  return segments;
}

std::vector<TupleReader> normalsOf(const Blocks& blocks) {
  std::vector<TupleReader> readers;
  for (const Block& block : blocks) {
    vtkDataArray* normals = block.data->GetPointData()->GetNormals();
    if (!normals || normals->GetNumberOfComponents() != 3 ||
        static_cast<std::size_t>(normals->GetNumberOfTuples()) != block.size()) {
      return {};
    }
    readers.push_back(readerOf(*normals));
  }
  return readers;
}

std::vector<TupleReader> weightsOf(Executor& executor, const Blocks& blocks,
                                   const std::string& name) {
  if (name.empty()) {
    return {};
  }
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    requirePointArray(blocks, block, name, "WeightArray");
  }
  return readWeights(executor, blocks, name).readers;
}

bool areImages(Executor& executor, const Blocks& blocks) {
  bool hasOthers = false;
  bool hasValues = false;
  for (const Block& block : blocks) {
    hasOthers =
        hasOthers || !(block.data->IsA("vtkImageData") || block.data->IsA("vtkRectilinearGrid"));
    hasValues = hasValues || block.data->GetPointData()->GetNumberOfArrays() > 0 ||
                block.data->GetCellData()->GetNumberOfArrays() > 0;
  }
  return !onAnyRank(executor, hasOthers) && onAnyRank(executor, hasValues);
}

} // namespace transformfit
