#include "core/models/Angles.h"

namespace transformfit {

double angleAbout(int axis, const Matrix3& rotation) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  return std::atan2(rotation(v, u) - rotation(u, v), rotation(u, u) + rotation(v, v));
}

Matrix3 turnAboutAxis(int axis, double radians) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  Matrix3 rotation = Matrix3::Identity();
  rotation(u, u) = rotation(v, v) = std::cos(radians);
  rotation(v, u) = std::sin(radians);
  rotation(u, v) = -rotation(v, u);
  return rotation;
}

Matrix3 rotationFromAngles(const Vector3& radians, const TurnOrder& order) {
  Matrix3 rotation = Matrix3::Identity();
  for (const int axis : order) {
    rotation *= turnAboutAxis(axis, radians[axis]);
  }
  return rotation;
}

Matrix3 angleRates(const Vector3& radians) {
  const double cosine = std::cos(radians.x());
  const double secant = std::abs(cosine) > 1e-9 ? 1 / cosine : notANumber;
  const Matrix3 heading = turnAboutAxis(2, radians.z());
  Matrix3 rates;
  rates.row(0) = heading.col(0);
  rates.row(1) = secant * heading.col(1);
  rates.row(2) = Vector3::UnitZ().transpose() - std::sin(radians.x()) * rates.row(1);
  return rates;
}

Vector3 anglesOf(const Matrix3& rotation, const TurnOrder& order) {
  const auto [first, middle, last] = order;
  const double sign = (first + 1) % 3 == middle ? 1 : -1;
  const double cosine = std::hypot(rotation(first, first), rotation(first, middle));
  Vector3 radians = Vector3::Zero();
  radians[middle] = std::atan2(sign * rotation(first, last), cosine);
  if (cosine > 1e-13) {
    radians[last] = std::atan2(-sign * rotation(first, middle), rotation(first, first));
  }
  // Taken from what the others leave, so that the product is right even where they are not sure.
  radians[first] = angleAbout(first, rotation * rotationFromAngles(radians, order).transpose());
  return radians.array() + 0.0;
}

} // namespace transformfit
