#pragma once

#include "data/input/Ownership.h"

namespace transformfit {

/// The rows that image correlation fills with zeros where it has found no match. They have a
/// `sigma` of -1 and no displacement, or are a repeated origin in data without cells.
struct UnmeasuredPoints {
  /// Also hides them in `ownership`. All ranks must call it together.
  UnmeasuredPoints(Executor& executor, const Blocks& blocks,
                   const std::vector<PointView>& displacements, Ownership& ownership);

  std::vector<std::vector<std::size_t>> ofBlocks;
  std::int64_t count = 0; ///< over all ranks, without copies
};

} // namespace transformfit
