#pragma once

#include "core/registration/Clouds.h"

namespace transformfit {

/// Where a cloud is and how it lies, without its stray points.
struct Shape {
  Vector3 centre;
  double radius = 0; ///< root mean square distance from the centre
  Matrix3 axes;      ///< a rotation whose columns are the principal axes, longest first

  explicit Shape(const Cloud& sample);
};

/// The side of the square that each point has to itself among the first `count` of a random sample.
double spacingOf(const Cloud& sample, std::size_t count);

} // namespace transformfit
