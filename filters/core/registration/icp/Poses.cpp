#include "core/registration/icp/Poses.h"

#include "core/solvers/ClosedForm.h"

namespace transformfit {

Pose poseFor(const Model& model, const Moments& moments, const Vector3& pivot) {
  const Map map = solveClosedForm(model, moments);
  Pose pose{pivot, map(pivot), map.linearPart()};
  if (model.family == Family::Euclidean) {
    pose.scale = pose.rotation.col(0).norm();
    pose.rotation.topLeftCorner(model.dimension, model.dimension) /= pose.scale;
  }
  return pose;
}

double distanceBetween(const Pose& pose, const Pose& other, double radius) {
  const Matrix3 change = pose.scale * pose.rotation - other.scale * other.rotation;
  return std::sqrt(
      ((pose.position - other.position).squaredNorm() + square(radius) * change.squaredNorm() / 3) /
      (pose.scale * other.scale));
}

Pose inverseOf(const Pose& pose) {
  return {pose.position, pose.pivot, pose.rotation.transpose(), 1 / pose.scale};
}

Pose followedBy(const Pose& pose, const Pose& motion) {
  return {pose.pivot, motion(pose.position), motion.rotation * pose.rotation,
          motion.scale * pose.scale};
}

double motionOf(const Pose& pose, double radius) {
  return distanceBetween(pose, {pose.pivot, pose.pivot}, radius);
}

double roundingOf(const Pose& pose, double radius) {
  constexpr double ofRotation = 1e-12;
  constexpr double ofShift = 1e-13;
  return ofRotation * radius * pose.scale + ofShift * pose.position.norm();
}

Map mapOf(const Pose& pose, int dimension) {
  Map map{dimension, pose.pivot, pose.position};
  map.centred.topLeftCorner(dimension, dimension) =
      (pose.scale * pose.rotation).topLeftCorner(dimension, dimension);
  return map;
}

} // namespace transformfit
