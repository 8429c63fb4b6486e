#include "data/input/UnmeasuredPoints.h"

#include "core/surface/Strays.h"
#include "data/VtkVersions.h"
#include "data/input/CloudInputs.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <algorithm>

namespace transformfit {
namespace {

/// A mesh may repeat a node at its origin. Polydata list their vertices first.
bool isMesh(const Block& block) {
  const vtkIdType cells = block.data->GetNumberOfCells();
  return cells > 0 && dimensionOfCellType(block.data->GetCellType(cells - 1)) > 0;
}

vtkDataArray* sigmaOf(const Block& block) {
  for (const char* name : {"sigma", "Sigma", "SIGMA"}) {
    vtkDataArray* array = block.data->GetPointData()->GetArray(name);
    if (array && static_cast<std::size_t>(array->GetNumberOfValues()) == block.size()) {
      return array;
    }
  }
  return nullptr;
}

} // namespace

UnmeasuredPoints::UnmeasuredPoints(Executor& executor, const Blocks& blocks,
                                   const std::vector<PointView>& displacements,
                                   Ownership& ownership)
    : ofBlocks(blocks.size()) {
  Strays strays;
  if (!onAnyRank(executor, std::any_of(blocks.begin(), blocks.end(), isMesh))) {
    constexpr std::size_t sampleSize = 500;
    const std::vector<CloudSegment> cloud = cloudOf(blocks, ownership);
    strays = Strays(executor, cloud, 3, drawDistinct(executor, cloud, 3, sampleSize));
  }
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    vtkDataArray* sigma = sigmaOf(blocks[block]);
    for (std::size_t i = 0; i < blocks[block].size() && (sigma || strays.noReturnCount > 0); ++i) {
      const bool isMarked = strays.flagOf(block, i) == Strays::NoReturn ||
                            (sigma && sigma->GetComponent(static_cast<vtkIdType>(i), 0) == -1);
      if (isMarked && displacements[block][i].isZero(0)) {
        count += ownership.of(block, i) == 0 ? 1 : 0;
        ownership.flags[block].resize(blocks[block].size());
        ownership.flags[block][i] |= Ownership::Hidden;
        ofBlocks[block].push_back(i);
      }
    }
  }
  count = sumOverRanks(executor, count);
}

} // namespace transformfit
