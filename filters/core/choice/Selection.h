#pragma once

#include "core/choice/Comparison.h"
#include "core/estimators/MapEstimator.h"
#include "core/robust/Robust.h"

namespace transformfit {

/// The pairs as `simplified` gives them. Throws `Error` if no model can take them under these
/// assumptions.
PairSet pairsToFit(const PairSet& pairs, const Assumptions& assumptions);

/// One for each candidate, the simplest first.
std::vector<MapEstimator> estimatorsFor(const PairSet& pairs, const Candidates& candidates);

/// Fits every estimator, and lists them best first. Throws `Error` only if none can be fitted.
std::vector<ComparisonRow> rankModels(std::vector<MapEstimator>& estimators, const PairSet& pairs,
                                      const Moments& moments, Criterion criterion,
                                      bool crossValidate);

/// An estimator and the pairs that it is fitted to. A copy would point into the original.
struct Selection {
  MapEstimator estimator;
  PairSet pairs;
  Moments moments;
  std::optional<RobustFit> robust;
};

/// Fits the one estimator, or that among several which `Criterion::FTest` chooses. With `robust`
/// the tests are on the inliers of the one that explains the pairs best.
Selection selectModel(std::vector<MapEstimator> estimators, const PairSet& pairs,
                      const Moments& moments, const std::optional<RobustOptions>& robust);

} // namespace transformfit
