#pragma once

#include "core/surface/Clouds.h"

#include <optional>

namespace transformfit {

/// What lies under a mouse pointer: a line from the near plane of a view to the far one, with the
/// radius that a few pixels have at either end.
struct Ray {
  Vector3 nearEnd;
  Vector3 farEnd;
  double nearRadius = 0;
  double farRadius = 0;
};

/// The first place where the ray meets a triangle, or else the point that it passes closest among
/// the foremost within its radius. Over all ranks.
std::optional<Vector3> castRay(Executor& executor, const Ray& ray,
                               const std::vector<Triangle>& triangles,
                               const std::vector<PointView>& points);

} // namespace transformfit
