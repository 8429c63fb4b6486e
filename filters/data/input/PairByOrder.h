#pragma once

#include "core/base/Error.h"
#include "data/input/PairById.h"

namespace transformfit {

/// Runs of points that are partners by their order. `segment` is the block.
struct Stretch {
  Span source;
  Span target;
};

/// Lines the blocks of the two inputs up on this rank. Throws `Error` if they do not correspond.
std::vector<Stretch> pairByOrder(Executor& executor, const Blocks& source, const Blocks& target);

/// Which of the target's flags keep a pair out. The two sides may disagree on which rank owns a
/// point, so only one of them decides.
inline std::uint8_t flagsOfTarget(const Ownership& source) {
  return Ownership::Hidden | (source.marksCopies ? 0 : Ownership::Copy);
}

/// For a grid that has brought a layer of ghost cells which its partner lacks: the partners by
/// order once that layer is left aside. Nothing if that is not how the inputs differ.
std::optional<std::vector<Partners>> pairAcrossGhostLayers(Executor& executor, const Blocks& source,
                                                           const Blocks& target,
                                                           const Ownership& sourceOwnership,
                                                           const Ownership& targetOwnership);

/// Warns if both inputs have the same `Label` values, but in another order.
void checkLabelOrder(Executor& executor, const Blocks& source, const Blocks& target,
                     const std::vector<Stretch>& stretches, Warnings& warnings);
std::string labelsInOtherOrder(std::int64_t mismatches);

} // namespace transformfit
