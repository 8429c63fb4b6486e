#pragma once

#include "core/surface/Clouds.h"
#include "data/input/Ownership.h"

namespace transformfit {

/// The result points into `ownership`.
std::vector<CloudSegment> cloudOf(const Blocks& blocks, const Ownership& ownership);

/// A reader for each block, or none unless all have point normals.
std::vector<TupleReader> normalsOf(const Blocks& blocks);

/// Whether all blocks, on all ranks, are images or rectilinear grids, and some have values.
bool areImages(Executor& executor, const Blocks& blocks);

} // namespace transformfit
