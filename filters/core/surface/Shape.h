#pragma once

#include "core/sums/Moments.h"
#include "core/surface/Clouds.h"

namespace transformfit {

/// Where a cloud is and how it lies.
struct Shape {
  Vector3 centre;
  double radius = 0; ///< root mean square distance from the centre
  Matrix3 axes;      ///< a rotation whose columns are the principal axes, longest first

  /// Without the sample's stray points.
  explicit Shape(const Cloud& sample);

  /// Of all points, strays included.
  explicit Shape(const Moments& moments);
};

/// Whether the points fill a volume, or in 2D an area, rather than lie on a surface or an outline.
bool fillsSpace(const Cloud& sample, int dimension);

/// The side of the square that each point has to itself among the first `count` of a random sample.
double spacingOf(const Cloud& sample, std::size_t count);

} // namespace transformfit
