#pragma once

#include "core/surface/Samples.h"

#include <Eigen/Geometry>

#include <optional>

namespace transformfit {

/// A table or a floor that was scanned with the object. Any flat face of the object fits it.
struct Ground {
  Eigen::Hyperplane<double, 3> plane; ///< its normal looks to what lies on it
  double thickness = 0;
  double extent = 0;     ///< the radius that holds most of it
  double restRadius = 0; ///< the root mean square radius of what lies on it

  std::size_t countOn(const Cloud& points) const;
  Samples removedFrom(const Samples& samples) const;
};

/// The largest plane that holds a fifth of the points, has the rest on one side and reaches out
/// beyond it. The points are in random order.
std::optional<Ground> findGround(const Cloud& points);

/// The radius about their centroid that holds this share of the points.
double extentOf(const Cloud& points, double share);

} // namespace transformfit
