#pragma once

#include "core/solvers/Solve.h"

namespace transformfit {

/// Up to this many pairs a projective model is refitted without each; above, the first-order
/// formula is used.
constexpr std::int64_t projectiveRefitLimit = 1000;

/// The weighted root mean square distance of each pair from the fit made without it, or NaN if one
/// of those fits does not exist. Writes the segments' `leaveOneOutDistances` where they are set.
double leaveOneOut(const Model& model, const PairSet& pairs, const Moments& moments,
                   const Solution& solution);

} // namespace transformfit
