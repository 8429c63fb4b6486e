#pragma once

#include "core/sums/Pairs.h"

namespace transformfit {

struct DrawnPair {
  std::uint64_t hash = 0;
  Vector3 source;
  Vector3 target;
  Vector3 weights;
};

/// Up to `count` distinct pairs of the `total` in use. Every rank gets the same ones, whatever the
/// order of the pairs and however they are split.
std::vector<DrawnPair> drawPairs(const PairSet& pairs, std::int64_t total, std::size_t count,
                                 std::uint64_t seed);

/// The side of a cube that the typical points would fill. Outliers do not inflate it.
double extentOf(const std::vector<Vector3>& points, int dimension);

} // namespace transformfit
