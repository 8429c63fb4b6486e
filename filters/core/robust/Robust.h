#pragma once

#include "core/estimators/PairSample.h"
#include "core/models/Assumptions.h"
#include "core/solvers/Solve.h"

namespace transformfit {

class Estimator;
class Motion;

/// The least-squares fit of exactly those pairs that lie within `threshold` of it.
struct RobustFit {
  const Model* model = nullptr;
  Solution solution; ///< for an `Estimator`, which keeps its own, only the warnings about inliers
  Moments inliers;
  double threshold = 0;
  std::vector<OutlierMask> outliers; ///< one for each segment

  /// The pairs with the outliers set aside. The result points into this object.
  PairSet inliersOf(PairSet pairs) const;
};

// Limits on the inliers' root mean square residual over the radius of their targets.
constexpr double suspiciouslyLoose = 0.1;
constexpr double explainsTooLittle = 0.7;

/// Among fewer pairs, only a majority can show the noise.
constexpr std::size_t fewestForAMinority = 30;

/// Throws `Error` for a threshold that is no distance.
void checkRobustOptions(const std::optional<RobustOptions>& options);

/// Finds the inliers of the candidate that explains the pairs best, and leaves it fitted to them.
/// Throws `Error` if there is no consensus.
RobustFit fitRobustly(const std::vector<Estimator*>& candidates, const PairSet& pairs,
                      const Moments& moments, const RobustOptions& options);

/// Classifies all pairs and refits in turn, from `start`, until the inliers stay the same. The
/// first `thresholdUpdates` rounds estimate the threshold anew.
RobustFit refitInliers(Estimator& estimator, const PairSet& pairs, const Moments& moments,
                       const RobustOptions& options, Motion start, double threshold,
                       int thresholdUpdates);

} // namespace transformfit
