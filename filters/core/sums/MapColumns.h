#pragma once

#include "core/models/Map.h"
#include "core/sums/Pairs.h"

namespace transformfit {

/// A tile's points after a map.
struct MovedTile {
  Columns offsets; ///< moved points less the map's target origin; NaN on the horizon
  Column inverseW; ///< set for maps with perspective only; NaN on the horizon
};

void moveColumns(const Map& map, const Columns& points, std::size_t count, MovedTile& moved);

/// Target minus moved, with a z of 0 in 2D.
void residualColumns(const Map& map, const Columns& target, const MovedTile& moved,
                     std::size_t count, Columns& residuals);

/// Sets the residuals to 0 where the target coordinate is not known.
void clearUnknown(const Tile& tile, Columns& residuals);

/// Infinite for a point on the horizon.
void squaredResiduals(const Map& map, const Tile& tile, Column& squares);

/// The same for points that are moved already, which it overwrites.
void squaredResiduals(const Map& map, const Tile& tile, MovedTile& moved, Column& squares);

} // namespace transformfit
