#pragma once

#include "core/estimators/PairSample.h"

namespace transformfit {

/// The largest power of ten, up to 1, of which all coordinates of the targets are multiples; or one
/// that is lost in their rounding.
double lastDigitOf(const PairSample& sample, double rounding);

/// Whether an affine map takes most pairs exactly, and misses the others by more than the last
/// digit that their targets were written with. Such pairs have no noise: a few were dragged.
bool areDraggedAmongExact(const PairSet& pairs, const Moments& moments);

} // namespace transformfit
