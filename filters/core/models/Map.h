#pragma once

#include "core/base/Numbers.h"

#include <vector>

namespace transformfit {

/// A transformation, held about an origin near the points on either side:
/// `moved = targetOrigin + project(centred * [point - sourceOrigin, 1])`.
/// One matrix would lose digits far from 0, above all for a projective map.
struct Map {
  int dimension = 3; ///< a 2D map leaves z as it is; its third row and column are the identity's
  Vector3 sourceOrigin = Vector3::Zero();
  Vector3 targetOrigin = Vector3::Zero();
  Matrix4 centred = Matrix4::Identity();

  /// From a 3x3 (2D) or 4x4 (3D) matrix. Throws `Error` if it is no transformation.
  static Map fromMatrix(const Eigen::MatrixXd& matrix);

  /// About 0, as 4x4 in either dimension, at the scale of `centred`.
  Matrix4 uncentred() const;

  /// 3x3 or 4x4 with a last entry of 1, or at unit norm if that entry is 0.
  Eigen::MatrixXd matrix() const;
  bool hasZeroLastEntry() const;

  bool hasPerspective() const { return !centred.row(3).head<3>().isZero(0); }
  Matrix3 linearPart() const { return centred.topLeftCorner<3, 3>(); }

  Vector3 operator()(const Vector3& point) const { return targetOrigin + offsetOf(point); }

  /// The moved point less `targetOrigin`.
  Vector3 offsetOf(const Vector3& point) const;
  Matrix3 jacobian(const Vector3& point) const;

  bool isInvertible() const;

  /// Throws `Error` if there is none.
  Map inverse() const;

  /// The same map, held about other origins.
  Map about(const Vector3& source, const Vector3& target) const;

  /// This map, applied after `first`.
  Map after(const Map& first) const;
};

/// The rows and columns of a 4x4 matrix that a map of this dimension uses.
const std::vector<int>& activeIndices(int dimension);

Matrix4 translationMatrix(const Vector3& shift);

} // namespace transformfit
