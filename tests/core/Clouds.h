#pragma once

#include "Generate.h"

#include "core/Register.h"

#include <Eigen/Geometry>

// Shapes and checks that the tests of registration share.
namespace transformfit::test {

/// A lumpy, closed surface without any symmetry, about 2 across.
inline Points potato(Generator& generate, std::size_t count, double noise, int dimension = 3) {
  Points points(count);
  for (Vector3& point : points) {
    const Vector3 u = generate.normalVector(dimension).normalized();
    const double radius = 1 + 0.25 * std::sin(3 * u.x() + 1) * std::cos(2 * u.y()) +
                          0.15 * std::sin(4 * u.z() + 2 * u.y()) +
                          0.4 * std::exp(-8 * (u - Vector3(0.6, 0.8, 0)).squaredNorm());
    point = radius * u.cwiseProduct(Vector3(1.2, 1, 0.8));
  }
  return generate.withNoise(points, dimension, noise);
}

/// Hills over the square from (left, -1) to (left + 2, 1).
inline Points terrain(Generator& generate, std::size_t count, double left) {
  Points points = placed(generate.points(2, count), 1, {left + 1, 0, 0});
  for (Vector3& p : points) {
    p.z() = 0.2 * std::sin(3 * p.x()) * std::cos(4 * p.y()) + 0.1 * std::sin(7 * p.x() + 3 * p.y());
  }
  return generate.withNoise(points, 3, 0.002);
}

inline Matrix4 motion(const Matrix3& block, const Vector3& shift) {
  Matrix4 matrix = translationMatrix(shift);
  matrix.topLeftCorner<3, 3>() = block;
  return matrix;
}

inline Matrix4 smallMotion(Generator& generate, double degrees, double distance) {
  const Eigen::AngleAxisd turn(degrees / degreesPerRadian, generate.normalVector().normalized());
  return motion(turn.matrix(), distance * generate.normalVector().normalized());
}

inline Registration align(const Points& source, const Points& target,
                          const RegistrationOptions& options = {}, int dimension = 3) {
  return registerClouds({{{PointView(source)}}, {}, {{PointView(target)}}, {}, dimension}, options);
}

/// The largest distance of the first points from where they belong.
inline double missOf(const Registration& result, const Points& source, const Points& inPlace) {
  double largest = 0;
  for (std::size_t i = 0; i < 100; ++i) {
    largest = std::max(largest, (result.description.map(source[i]) - inPlace[i]).norm());
  }
  return largest;
}

inline bool warnsOf(const Registration& result, const std::string& phrase) {
  return mentions(result.warnings, phrase);
}

inline RegistrationOptions asPlaced() {
  RegistrationOptions options;
  options.triesOtherStarts = false;
  return options;
}

/// The points whose coordinate on `axis` lies between the two.
inline Points slab(Points points, int axis, double low, double high) {
  const auto isOut = [&](const Vector3& point) { return point[axis] < low || point[axis] > high; };
  points.erase(std::remove_if(points.begin(), points.end(), isOut), points.end());
  return points;
}

} // namespace transformfit::test
