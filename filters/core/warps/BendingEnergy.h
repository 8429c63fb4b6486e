#pragma once

#include "core/sums/Pairs.h"
#include "core/warps/Warp.h"

namespace transformfit {

/// The integral of all squared second derivatives, in the units of the points. For a spline it is
/// over all space; for a polynomial, where that is infinite, over the bounding box of the pairs.
double bendingEnergy(const Warp& warp, const PairSet& pairs);

} // namespace transformfit
