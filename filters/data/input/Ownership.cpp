#include "data/input/Ownership.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkUnsignedCharArray.h>

namespace transformfit {
namespace {

using Extent = std::array<int, 6>;
using Flags = std::vector<std::uint8_t>;

Flags ghostFlagsOf(const Block& block) {
  vtkUnsignedCharArray* ghosts = block.data->GetPointGhostArray();
  Flags flags(ghosts ? block.size() : 0);
  for (std::size_t i = 0; i < flags.size(); ++i) {
    const unsigned char ghost = ghosts->GetValue(static_cast<vtkIdType>(i));
    flags[i] = ((ghost & vtkDataSetAttributes::DUPLICATEPOINT) != 0 ? Ownership::Copy : 0) |
               ((ghost & vtkDataSetAttributes::HIDDENPOINT) != 0 ? Ownership::Hidden : 0);
  }
  return flags;
}

bool isPlainGrid(const Blocks& blocks) {
  return !blocks.isComposite && !blocks.empty() && blocks[0].data->GetExtentType() == VTK_3D_EXTENT;
}

/// Calls `visit` with the index in `own` of each point that `other` has too.
template <typename Visit>
void forEachShared(const Extent& own, const Extent& other, const Visit& visit) {
  const std::size_t width = own[1] - own[0] + 1;
  const std::size_t height = own[3] - own[2] + 1;
  for (int k = std::max(own[4], other[4]); k <= std::min(own[5], other[5]); ++k) {
    for (int j = std::max(own[2], other[2]); j <= std::min(own[3], other[3]); ++j) {
      for (int i = std::max(own[0], other[0]); i <= std::min(own[1], other[1]); ++i) {
        visit(((k - own[4]) * height + (j - own[2])) * width + (i - own[0]));
      }
    }
  }
}

/// Neighbouring pieces of a grid both hold the layer between them, and ghost marks may or may not
/// cover it. A point belongs to the lowest rank that has it unmarked.
void markSharedLayers(PipelineExecutor& executor, const Blocks& blocks, Flags& flags) {
  Extent own{0, -1, 0, -1, 0, -1};
  if (isPlainGrid(blocks)) {
    blocks[0].data->GetInformation()->Get(vtkDataObject::DATA_EXTENT(), own.data());
    flags.resize(blocks[0].size());
  }
  const std::vector<Extent> extents = gatherValues<Extent>(executor, {own});
  std::vector<Bytes> marks(extents.size());
  for (std::size_t higher = executor.rank() + 1; higher < extents.size(); ++higher) {
    forEachShared(own, extents[higher], [&](std::size_t i) {
      marks[higher].push_back(static_cast<char>(flags[i] & Ownership::Copy));
    });
  }
  marks = executor.exchange(std::move(marks));
  for (int lower = 0; lower < executor.rank(); ++lower) {
    const char* mark = marks[lower].data();
    forEachShared(own, extents[lower],
                  [&](std::size_t i) { flags[i] |= *mark++ == 0 ? Ownership::Copy : 0; });
  }
}

} // namespace

Ownership::Ownership(PipelineExecutor& executor, const Blocks& blocks, Seams seams) {
  std::transform(blocks.begin(), blocks.end(), std::back_inserter(flags), ghostFlagsOf);
  if (!onAnyRank(executor, isPlainGrid(blocks))) {
    if (seams == Seams::Search) {
      markSeams(executor, blocks, flags);
    }
  } else if (executor.rankCount() > 1) {
    Flags none;
    markSharedLayers(executor, blocks, flags.empty() ? none : flags[0]);
  }
  const auto hasCopy = [](const Flags& block) {
    return std::any_of(block.begin(), block.end(),
                       [](std::uint8_t flag) { return (flag & Copy) != 0; });
  };
  marksCopies = onAnyRank(executor, std::any_of(flags.begin(), flags.end(), hasCopy));
}

} // namespace transformfit
