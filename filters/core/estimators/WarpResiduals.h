#pragma once

#include "core/apply/Motion.h"
#include "core/estimators/PairSample.h"

namespace transformfit {

/// For each pair of the sample, its squared distance from the warp fitted without it. `leftOut` has
/// that distance for the inliers. It is scaled down where the warp predicts worse than is typical,
/// as at the rim of the pairs or on a tight bend, so that one threshold serves everywhere.
std::vector<double> predictionSquares(Executor& threads, const PairSample& sample,
                                      const OutlierMask& outliers, const Motion& warp,
                                      const std::vector<double>& leftOut);

} // namespace transformfit
