#pragma once

#include "core/Error.h"
#include "data/input/Blocks.h"

namespace transformfit {

/// Runs of points that are partners by their order. `segment` is the block.
struct Stretch {
  Span source;
  Span target;
};

/// Lines the blocks of the two inputs up on this rank. Throws `Error` if they do not correspond.
std::vector<Stretch> pairByOrder(Executor& executor, const Blocks& source, const Blocks& target);

/// Warns if both inputs have the same `Label` values, but in another order.
void checkLabelOrder(Executor& executor, const Blocks& source, const Blocks& target,
                     const std::vector<Stretch>& stretches, Warnings& warnings);

} // namespace transformfit
