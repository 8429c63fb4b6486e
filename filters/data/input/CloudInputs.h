#pragma once

#include "core/surface/Clouds.h"
#include "data/input/Ownership.h"

namespace transformfit {

/// The result points into `ownership`.
std::vector<CloudSegment> cloudOf(const Blocks& blocks, const Ownership& ownership);

/// What a source is matched with in place of the target's points: in 3D its surface cells and the
/// outer faces of its volume cells, in 2D its lines. Empty on all ranks if it has none, or if both
/// inputs are volumes.
std::vector<Triangle> surfaceOf(Executor& executor, const Blocks& target, const Blocks& source,
                                int dimension);

} // namespace transformfit
