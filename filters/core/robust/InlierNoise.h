#pragma once

#include "core/estimators/Estimator.h"

// Thresholds and odds under the model of Gaussian inliers and uniform outliers.
namespace transformfit {

/// Squared residuals without weights, and how many coordinates are in use, on each axis.
struct SquaresByAxis {
  Vector3 squares = Vector3::Zero();
  Vector3 counts = Vector3::Zero();

  static SquaresByAxis ofPair(const Vector3& residual, const Vector3& weights);

  /// For pairs whose axes all have the same noise.
  static SquaresByAxis isotropic(double squaredError, double pairCount, int dimension);

  void operator+=(const SquaresByAxis& other);
};

/// Rounding is not Gaussian, and an exact fit must not lose pairs to it.
double roundingThreshold(const Moments& inliers);

/// The distance that noise of the inliers' size exceeds once in a thousand pairs.
double noiseThreshold(const SquaresByAxis& sums, int parameterCount, const Moments& inliers);
double noiseThreshold(const PairSample& sample, const Estimator& estimator, const Hypothesis& fit);

/// The log of the marginal likelihood of coordinates of which `freedom` are Gaussian noise. The
/// others, be they an outlier's or spent on a parameter, are uniform over `range`.
double logEvidence(double coordinates, double freedom, double squaredError, double rounding,
                   double range);
/// That of the sample.
double logEvidence(const PairSample& sample, const Estimator& estimator,
                   const Hypothesis& hypothesis);

/// How often an unrelated target lies within this distance of a moved point.
double chanceWithin(const PairSample& sample, const Model& model, double distance);

/// Whether unrelated points would rarely give so many inliers (Moisan and Stival 2004).
bool isBeyondChance(const PairSample& sample, const Estimator& estimator,
                    const Hypothesis& hypothesis);

/// The inliers' root mean square residual over the radius of their targets: near 1 for a map that
/// explains nothing.
double looseness(const Moments& inliers, double squaredError);

} // namespace transformfit
