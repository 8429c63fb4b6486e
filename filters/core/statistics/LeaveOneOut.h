#pragma once

#include "core/statistics/Influence.h"

namespace transformfit {

/// Up to this many pairs a fit without a closed form is repeated without each; above, the
/// first-order formula is used.
constexpr std::int64_t projectiveRefitLimit = 1000;

/// The weighted root mean square distance of each pair from the fit made without it, or NaN if one
/// of those fits does not exist. Writes the segments' `leaveOneOutDistances` where they are set.
double leaveOneOut(const Model& model, const PairSet& pairs, const Moments& moments,
                   const Solution& solution);

/// As `leaveOneOut`, for any fit.
double leaveOneOut(const PairSet& pairs, const Influence& influence);

} // namespace transformfit
