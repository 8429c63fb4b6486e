#pragma once

#include "core/base/Numbers.h"

namespace transformfit {

/// The plane through a few neighbouring points; in 2D, their line.
struct LocalPlane {
  LocalPlane(Matrix3 covariance, int dimension);

  Matrix3 metric = Matrix3::Identity(); ///< as in `Patch`
  Vector3 normal = Vector3::UnitX();    ///< with either sign
  double thickness = 0;                 ///< root mean square distance from the plane
  bool hasNormal = false;               ///< false on a scan line, in foliage or in a volume
};

} // namespace transformfit
