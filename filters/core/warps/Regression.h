#pragma once

#include "core/warps/WarpSolution.h"

namespace transformfit {

/// How many centres a spline gets if the pairs are too many for all to be one.
constexpr std::size_t subsetSize = 700;

// Both fit a fixed basis to all pairs, starting from `affine`, in time that is linear in the pairs.
// They write the pairs' leave-one-out distances.

WarpSolution fitPolynomial(const PairSet& pairs, const Moments& moments, const Warp& affine);
WarpSolution fitSplineOnSubset(const PairSet& pairs, const Moments& moments, const Warp& affine,
                               const std::optional<double>& smoothing);

} // namespace transformfit
