#pragma once

#include "core/models/Factors.h"
#include "core/statistics/WorstPairs.h"

namespace transformfit {

/// What the screen needs to know of a least-squares fit.
struct ScreenedFit {
  const Model* model = nullptr;
  Map map;
  int mirrorAxis = noMirror;
  double rmse = 0;
};

/// Outliers can hide how much better a mirror fits, but hardly that it does.
bool mayBeMirrored(const Model& model, const Moments& moments);

/// A quick look at about a hundred pairs and at the worst ones. It is false for nearly all fits
/// without gross outliers, and spares them the search. It reads no other pair.
bool mayHaveOutliers(const PairSet& pairs, const Moments& moments, ScreenedFit fit,
                     const std::vector<PairResidual>& worst);

} // namespace transformfit
