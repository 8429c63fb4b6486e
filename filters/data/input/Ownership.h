#pragma once

#include "data/input/SharedPoints.h"

namespace transformfit {

/// Which points of an input do not count, so that each real point counts once.
struct Ownership {
  enum Flag : std::uint8_t {
    Copy = copyFlag,
    Hidden = 2 ///< blanked
  };

  /// Seams between the pieces of a mesh take a search by position, which ids make needless.
  enum class Seams { Search, Leave };

  Ownership(PipelineExecutor& executor, const Blocks& blocks, Seams seams = Seams::Search);

  /// A value for each point of each block; empty for a block where all points count.
  std::vector<std::vector<std::uint8_t>> flags;
  bool marksCopies = false; ///< on any rank

  std::uint8_t of(std::size_t block, std::size_t point) const {
    return flags[block].empty() ? 0 : flags[block][point];
  }
};

} // namespace transformfit
