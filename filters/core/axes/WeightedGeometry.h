#pragma once

#include "core/surface/Samples.h"

namespace transformfit {

/// This rank's share of a dataset: a surface by its area, lines by their length, or else points.
struct WeightedGeometry {
  Executor* executor = &serialExecutor();
  CloudWithArrays cloud;
  int cellDimension = 0; ///< 2, 1, or 0 if the points count. The same on all ranks.
  std::vector<Triangle> cells;
  std::vector<double> cellWeights; ///< none, or one for each

  /// "area", "length" or "points", for messages.
  const char* measureName() const;
};

/// Coordinates along the rows of `rotation`, from `origin`.
struct Frame {
  Vector3 origin = Vector3::Zero();
  Matrix3 rotation = Matrix3::Identity();

  Vector3 local(const Vector3& point) const { return rotation * (point - origin); }
};

/// Integrals of the powers of the coordinates in a frame.
struct PowerSums {
  double weight = 0;
  double squaredWeights = 0; ///< of points
  Vector3 first = Vector3::Zero();
  Matrix3 second = Matrix3::Zero();
  Vector3 third = Vector3::Zero();
  double above = 0; ///< the weight that was left out, on either side
  double below = 0;

  void add(const Vector3& point, double pointWeight);
  void operator+=(const PowerSums& other);

  Vector3 mean() const { return first / weight; }
  Matrix3 covariance() const { return second / weight - mean() * mean().transpose(); }
};

/// Over all ranks, of the points or whole cells within `halfWidth` of the frame's xy plane.
PowerSums integrate(const WeightedGeometry& geometry, const Frame& frame,
                    double halfWidth = infinity);

/// The centroid and the principal axes of what was summed in `frame`, longest first. `widths` gets
/// the standard deviations along them.
Frame principalFrame(const PowerSums& sums, const Frame& frame, Vector3& widths);

/// Up to about `count` points in random order, with a density that follows the weight. The same on
/// all ranks. Throws `Error` if there are none.
Cloud sampleGeometry(const WeightedGeometry& geometry, std::size_t count);

/// The smallest rotation that takes one unit vector to another.
Matrix3 leastTurn(const Vector3& from, const Vector3& to);

} // namespace transformfit
