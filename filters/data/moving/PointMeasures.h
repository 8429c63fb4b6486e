#pragma once

#include "data/moving/MovedData.h"
#include "data/results/StoredMap.h"

namespace transformfit {

// Both add `PositionUncertainty`, and on request `PositionCovariance`.
void addUncertainty(Run& run, MovedData& moved, const StoredMap& stored, bool withTensors);
void addWarpUncertainty(Run& run, MovedData& moved, const Motion& motion, bool withTensors);

/// Adds `Displacement` to finished data: the way from where `map` puts each point to where it is.
/// An array of the input's own of that name becomes `InputDisplacement`.
void addDisplacements(Run& run, MovedData& moved, const Map& map);

/// Warns if a warp folds the data, and on request adds `VolumeRatio`.
void measureDistortion(Run& run, MovedData& moved, const Motion& motion, bool addsArray);

/// `VolumeRatio` for matrices of their own for blocks or groups.
void addVolumeRatios(Run& run, MovedData& moved, const BlockMotions& motions);

} // namespace transformfit
