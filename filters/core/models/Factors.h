#pragma once

#include "core/base/Numbers.h"
#include "core/models/Model.h"

namespace transformfit {

constexpr int noMirror = -1;

/// The linear part of a model with a rotation. A point is mirrored, then scaled, then turned.
struct Factors {
  Matrix3 rotation = Matrix3::Identity();
  Vector3 scales = Vector3::Ones(); ///< positive; z is 1 in 2D
  int mirrorAxis = noMirror;        ///< the coordinate that is negated

  static Factors of(const Model& model, const Matrix3& linearPart);
  Matrix3 product() const;

  /// About x, y and z, in the order of ParaView's Transform filter.
  Vector3 angles(const Model& model) const;
};

/// The mirrors that no rotation of the model turns into each other.
std::vector<int> mirrorAxesOf(const Model& model);

} // namespace transformfit
