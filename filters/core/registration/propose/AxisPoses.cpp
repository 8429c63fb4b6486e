#include "core/registration/propose/AxisPoses.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// The direction about `axis` of the longest principal axis that does not run along it.
double headingOf(const Shape& shape, int axis) {
  constexpr double alongAxis = 0.7; // the cosine of 45 degrees
  const Vector3 direction = shape.axes.col(std::abs(shape.axes(axis, 0)) < alongAxis ? 0 : 1);
  return std::atan2(direction[(axis + 2) % 3], direction[(axis + 1) % 3]);
}

} // namespace

std::vector<Matrix3> cubeRotations() {
  std::vector<Matrix3> rotations;
  for (int first = 0; first < 6; ++first) {
    for (int second = 0; second < 6; ++second) {
      if (first / 2 != second / 2) {
        Matrix3& rotation = rotations.emplace_back();
        rotation.col(0) = Vector3::Unit(first / 2) * (first % 2 == 0 ? 1 : -1);
        rotation.col(1) = Vector3::Unit(second / 2) * (second % 2 == 0 ? 1 : -1);
        rotation.col(2) = rotation.col(0).cross(rotation.col(1));
      }
    }
  }
  return rotations;
}

std::vector<Pose> alignedStarts(const Model& model, const Shape& source, const Shape& target) {
  const double scale = model.family == Family::Euclidean ? target.radius / source.radius : 1;
  std::vector<Pose> starts{{source.centre, target.centre, Matrix3::Identity(), scale}};
  const auto add = [&](const Matrix3& rotation) {
    starts.push_back({source.centre, target.centre, rotation, scale});
  };
  if (model.hasFixedAxis()) {
    constexpr int turns = 12;
    const int axis = model.fixedAxis();
    const double heading = headingOf(target, axis) - headingOf(source, axis);
    for (int turn = 0; turn < turns; ++turn) {
      add(Eigen::AngleAxisd(heading + 2 * pi * turn / turns, Vector3::Unit(axis)).matrix());
    }
  } else if (model.hasRotation()) {
    // All 24, not only the 4 flips: axes of similar length come in any order.
    for (const Matrix3& relabelling : cubeRotations()) {
      add(target.axes * relabelling * source.axes.transpose());
    }
  }
  return starts;
}

} // namespace transformfit
