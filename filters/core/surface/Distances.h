#pragma once

#include "core/apply/Motion.h"
#include "core/sums/Pairs.h"
#include "core/surface/Surface.h"

namespace transformfit {

struct MatchSums {
  std::int64_t measured = 0;
  std::int64_t matched = 0;
  double squares = 0; ///< of the matched points
  double largestSquare = 0;
  void operator+=(const MatchSums& other);
};

using PointTest = std::function<bool(const Vector3&)>;

/// Measures the moved points of all ranks against the surface, and writes the residual arrays of
/// `outputs`, one for each segment. With a `stride` above 1 it takes one point in that many. A
/// point matches only if it passes `mayMatch`, unmoved, or that is empty.
MatchSums measureMoved(Executor& executor, const std::vector<CloudSegment>& source,
                       const std::vector<PointOutputs>& outputs, const Motion& motion,
                       const Surface& surface, double matchDistance, std::size_t stride,
                       const PointTest& mayMatch = {});

} // namespace transformfit
