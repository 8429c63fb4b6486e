#pragma once

#include "data/input/Blocks.h"

namespace transformfit {

/// Which points of an input do not count, so that each real point counts once.
struct Ownership {
  enum Flag : std::uint8_t {
    Copy = 1,  ///< a ghost, or the layer that a structured piece shares with a lower rank
    Hidden = 2 ///< blanked
  };

  Ownership(Executor& executor, const Blocks& blocks);

  /// A value for each point of each block; empty for a block where all points count.
  std::vector<std::vector<std::uint8_t>> flags;
  bool marksCopies = false; ///< on any rank

  std::uint8_t of(std::size_t block, std::size_t point) const {
    return flags[block].empty() ? 0 : flags[block][point];
  }
};

} // namespace transformfit
