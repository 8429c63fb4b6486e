#pragma once

#include "core/warps/WarpSolution.h"

namespace transformfit {

/// How many centres a spline gets if the pairs are too many for all to be one.
constexpr std::size_t subsetSize = 700;

// Both fit a fixed basis to all pairs, starting from `affine`, in time that is linear in the pairs.
// They write the pairs' leave-one-out distances, for which each of the `groups` is left out as a
// whole.

WarpSolution fitPolynomial(const PairSet& pairs, const Moments& moments, const Warp& affine,
                           const TargetGroups* groups = nullptr);
WarpSolution fitSplineOnSubset(const PairSet& pairs, const Moments& moments, const Warp& affine,
                               const std::optional<double>& smoothing,
                               const TargetGroups* groups = nullptr);

} // namespace transformfit
