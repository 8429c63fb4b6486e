#include "core/models/Factors.h"

#include "core/models/Angles.h"

#include <Eigen/LU>

namespace transformfit {

Factors Factors::of(const Model& model, const Matrix3& linearPart) {
  Factors factors;
  factors.rotation = linearPart;
  if (linearPart.determinant() < 0) {
    const std::vector<int> axes = mirrorAxesOf(model);
    factors.mirrorAxis = linearPart(axes.back(), axes.back()) < 0 ? axes.back() : axes.front();
    factors.rotation.col(factors.mirrorAxis) *= -1;
  }
  const int dimension = model.dimension;
  const double uniform = linearPart.leftCols(dimension).norm() / std::sqrt(dimension);
  for (int axis = 0; axis < dimension && model.family != Family::Rigid; ++axis) {
    factors.scales[axis] =
        model.family == Family::ScaledAxes ? linearPart.col(axis).norm() : uniform;
    factors.rotation.col(axis) /= factors.scales[axis];
  }
  return factors;
}

Matrix3 Factors::product() const {
  Matrix3 linearPart = rotation * scales.asDiagonal();
  if (mirrorAxis != noMirror) {
    linearPart.col(mirrorAxis) *= -1;
  }
  return linearPart;
}

Vector3 Factors::angles(const Model& model) const {
  if (!model.hasFixedAxis()) {
    return anglesOf(rotation);
  }
  const int axis = model.fixedAxis();
  return anglesOf(rotation, {axis, (axis + 1) % 3, (axis + 2) % 3});
}

std::vector<int> mirrorAxesOf(const Model& model) {
  if (model.dimension == 2 || !model.hasFixedAxis()) {
    return {0};
  }
  return {model.fixedAxis() == 0 ? 1 : 0, model.fixedAxis()};
}

} // namespace transformfit
