#pragma once

#include "core/warps/Kernel.h"

#include <vector>

namespace transformfit {

/// Farthest-point sampling, for the centres of a spline. It stops early if the rest are repeats.
struct FarthestPoints {
  Triples points;
  std::vector<Eigen::Index> nearest; ///< for each of the candidates

  /// The candidates are in unit coordinates. The first `forcedCount` are taken first.
  FarthestPoints(const std::vector<Vector3>& candidates, std::size_t most,
                 std::size_t forcedCount = 0);
};

} // namespace transformfit
