#pragma once

#include "core/warps/WarpSolution.h"

namespace transformfit {

/// The most pairs that all become centres. Time grows with their cube.
constexpr std::int64_t exactSplineLimit = 3000;

/// Bends `affine`, a spline without centres, to the pairs. Writes their leave-one-out distances,
/// for which each of the `groups` is left out as a whole.
WarpSolution fitExactSpline(const PairSet& pairs, const Moments& moments, const Warp& affine,
                            const std::optional<double>& smoothing,
                            const TargetGroups* groups = nullptr);

} // namespace transformfit
