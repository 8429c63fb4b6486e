#pragma once

#include "core/surface/MeshSurface.h"

#include <optional>

namespace transformfit {

/// A table or a floor that was scanned with the part. Any flat face of the part fits it.
struct Ground {
  Eigen::Hyperplane<double, 3> plane;
  double thickness = 0;

  Samples removedFrom(const Samples& samples) const;
};

/// A plane, found by RANSAC, that holds many of the points and is too wide to be a face of the
/// mesh. The points are in random order.
std::optional<Ground> findGround(const Cloud& points, const Mesh& mesh);

} // namespace transformfit
