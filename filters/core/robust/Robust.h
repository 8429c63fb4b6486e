#pragma once

#include "core/robust/Sample.h"
#include "core/solvers/Solve.h"

namespace transformfit {

struct RobustOptions {
  double threshold = 0; ///< a distance in the target's units, or 0 to estimate it
  std::uint64_t seed = 0;
};

/// The least-squares fit of exactly those pairs that lie within `threshold` of it.
struct RobustFit {
  const Model* model = nullptr;
  Solution solution;
  Moments inliers;
  double threshold = 0;
  std::vector<OutlierMask> outliers; ///< one for each segment

  /// The pairs with the outliers set aside. The result points into this object.
  PairSet inliersOf(PairSet pairs) const;
};

// Limits on the inliers' root mean square residual over the radius of their targets.
constexpr double suspiciouslyLoose = 0.1;
constexpr double explainsTooLittle = 0.7;

Error noConsensus(const Model& model, const RobustOptions& options);
void warnOfUnsettledInliers(Warnings& warnings);
void warnOfLooseThreshold(double threshold, Warnings& warnings);

/// Throws `Error` if there is no consensus. Without a `model` it chooses by `Criterion::FTest`
/// on the inliers of the model that explains the pairs best.
RobustFit fitRobustly(const Model* model, const PairSet& pairs, const Moments& moments,
                      const RobustOptions& options);

} // namespace transformfit
