#pragma once

#include "core/warps/Warp.h"

namespace transformfit {

/// Finds the unit coordinates that the warp takes to these offsets from its target origin, by
/// Newton's method. `found` is 1 where it does so to full precision and on no fold; else it is 0,
/// beside the nearest miss.
void invertWarp(const Warp& warp, const Columns& offsets, std::size_t count, Columns& units,
                Column& found);

} // namespace transformfit
