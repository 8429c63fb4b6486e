#pragma once

#include "core/registration/Surface.h"
#include "core/sums/Pairs.h"

namespace transformfit {

struct MatchSums {
  std::int64_t measured = 0;
  std::int64_t matched = 0;
  double squares = 0; ///< of the matched points
  double largestSquare = 0;
  void operator+=(const MatchSums& other);
};

/// Measures the moved points of all ranks against the surface, and writes the residual arrays of
/// `outputs`, one for each segment. With a `stride` above 1 it takes one point in that many.
MatchSums measureDistances(Executor& executor, const std::vector<CloudSegment>& source,
                           const std::vector<PointOutputs>& outputs, const Map& map,
                           const Surface& surface, double matchDistance, std::size_t stride);

} // namespace transformfit
