#pragma once

#include "core/diagnosis/GrossOutliers.h"
#include "core/solvers/ClosedForm.h"
#include "core/statistics/BetterOrder.h"

namespace transformfit {

/// The reasons that there may be for a poor fit.
struct Explanations {
  std::optional<BetterMirror> mirror;
  std::optional<BetterOrder> order;
  std::optional<GrossOutliers> outliers;

  /// Drops all but the one under which the pairs are most likely. Outliers also lose to an affine
  /// map of all pairs, since they may be only where a simpler model misses most.
  void keepBest(const Model& model, const PairSet& pairs, const Moments& moments);
  bool isEmpty() const { return !mirror && !order && !outliers; }
};

} // namespace transformfit
