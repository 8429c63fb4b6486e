#pragma once

#include "core/surface/PointTree.h"

namespace transformfit {

/// The plane through a few neighbouring points; in 2D, their line.
struct LocalPlane {
  LocalPlane(Matrix3 covariance, int dimension);

  Matrix3 metric = Matrix3::Identity(); ///< as in `Patch`
  Vector3 normal = Vector3::UnitX();    ///< with either sign
  double thickness = 0;                 ///< root mean square distance from the plane
  bool hasNormal = false;               ///< false on a scan line, in foliage or in a volume
};

/// The mean and the covariance of some of a cloud's points.
struct PointScatter {
  PointScatter(const Cloud& points, const std::uint32_t* indices, std::size_t count);

  Vector3 centre;
  Matrix3 covariance;
};

/// Through a point and its nearest neighbours. `tree` is that of `points`.
LocalPlane planeAround(const Cloud& points, const PointTree& tree, std::size_t index,
                       int dimension);

} // namespace transformfit
