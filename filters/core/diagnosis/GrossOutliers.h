#pragma once

#include "core/estimators/MapEstimator.h"
#include "core/warps/WarpSolution.h"

#include <optional>
#include <string>

namespace transformfit {

/// The pairs that mislead a least-squares fit: some ten times the noise off the fit to the rest,
/// and further than chance would put that many.
struct GrossOutliers {
  std::int64_t count = 0;
  std::int64_t pairCount = 0;  ///< outliers included
  double limit = 0;            ///< the distance that each exceeds
  double rmseOfRest = 0;       ///< for a warp, by leave-one-out
  double shift = 0;            ///< the RMS distance between both fits, for a map at the rest
  int parameterCount = 0;      ///< of the fit to the rest
  bool restIsMirrored = false; ///< although the fit with them is not

  std::string warning() const;
};

/// For the map that least squares has chosen among these estimators. A `noiseLevel` that is not 0
/// is the least that is assumed.
std::optional<GrossOutliers> findGrossOutliers(std::vector<MapEstimator> estimators,
                                               const PairSet& pairs, const Moments& moments,
                                               const Map& fitted, double noiseLevel);

/// The same for a warp, which has written the leave-one-out distances of all pairs.
std::optional<GrossOutliers> findGrossOutliers(const PairSet& pairs, const Moments& moments,
                                               const Motion& fitted, double leaveOneOutRmse);

} // namespace transformfit
