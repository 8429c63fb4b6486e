#include "data/input/Ownership.h"

#include "data/parallel/PipelineExecutor.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkUnsignedCharArray.h>

namespace transformfit {
namespace {

using Extent = std::array<int, 6>;

std::vector<Extent> structuredExtent(const Blocks& blocks) {
  if (blocks.isComposite || blocks.empty() || blocks[0].data->GetExtentType() != VTK_3D_EXTENT) {
    return {};
  }
  Extent extent{};
  blocks[0].data->GetInformation()->Get(vtkDataObject::DATA_EXTENT(), extent.data());
  return {extent};
}

void markOverlap(const Extent& own, const Extent& other, std::vector<std::uint8_t>& flags) {
  const std::size_t width = own[1] - own[0] + 1;
  const std::size_t height = own[3] - own[2] + 1;
  for (int k = std::max(own[4], other[4]); k <= std::min(own[5], other[5]); ++k) {
    for (int j = std::max(own[2], other[2]); j <= std::min(own[3], other[3]); ++j) {
      for (int i = std::max(own[0], other[0]); i <= std::min(own[1], other[1]); ++i) {
        flags[((k - own[4]) * height + (j - own[2])) * width + (i - own[0])] |= Ownership::Copy;
      }
    }
  }
}

} // namespace

Ownership::Ownership(Executor& executor, const Blocks& blocks) : flags(blocks.size()) {
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    if (vtkUnsignedCharArray* ghosts = blocks[block].data->GetPointGhostArray()) {
      flags[block].resize(blocks[block].size());
      for (std::size_t i = 0; i < flags[block].size(); ++i) {
        const unsigned char ghost = ghosts->GetValue(static_cast<vtkIdType>(i));
        const bool isCopy = (ghost & vtkDataSetAttributes::DUPLICATEPOINT) != 0;
        const bool isHidden = (ghost & vtkDataSetAttributes::HIDDENPOINT) != 0;
        flags[block][i] = (isCopy ? Copy : 0) | (isHidden ? Hidden : 0);
        marksCopies = marksCopies || isCopy;
      }
    }
  }
  marksCopies = onAnyRank(executor, marksCopies);
  if (marksCopies || executor.rankCount() == 1) {
    return;
  }

  // Neighbouring pieces of a grid both hold the layer between them, and nothing marks it.
  const std::vector<Extent> own = structuredExtent(blocks);
  Bytes message;
  appendBytes(message, own.data(), own.size());
  const std::vector<Bytes> messages = executor.allGather(message);
  for (int rank = 0; rank < executor.rankCount(); ++rank) {
    std::vector<Extent> other;
    appendValues(other, messages[rank]);
    marksCopies = marksCopies || !other.empty();
    if (rank < executor.rank() && !own.empty() && !other.empty()) {
      flags[0].resize(blocks[0].size());
      markOverlap(own[0], other[0], flags[0]);
    }
  }
}

} // namespace transformfit
