#pragma once

#include "core/surface/Clouds.h"
#include "data/input/Ownership.h"

namespace transformfit {

/// The result points into `ownership`.
std::vector<CloudSegment> cloudOf(const Blocks& blocks, const Ownership& ownership);

/// A reader for each block, or none unless all have point normals.
std::vector<TupleReader> normalsOf(const Blocks& blocks);

/// A reader of the point array of that name for each block, or none for an empty name.
std::vector<TupleReader> weightsOf(Executor& executor, const Blocks& blocks,
                                   const std::string& name);

/// Whether all blocks, on all ranks, are images or rectilinear grids, and some have values.
bool areImages(Executor& executor, const Blocks& blocks);

} // namespace transformfit
