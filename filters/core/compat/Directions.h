#pragma once

#include "core/apply/Distortion.h"

namespace transformfit {

enum class Direction {
  Vector, ///< follows the Jacobian
  Normal  ///< follows its inverse transpose, and comes out at unit length
};

/// `positions` says where each direction sits. It is read only if the map has perspective.
void moveDirections(Executor& executor, const Map& map, Direction kind, const PointView& directions,
                    const PointView& positions, const PointSink& moved);

} // namespace transformfit
