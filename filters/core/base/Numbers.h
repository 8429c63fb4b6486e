#pragma once

#include <Eigen/Core>

#include <cstdint>
#include <limits>

namespace transformfit {

using Vector3 = Eigen::Vector3d;
using Vector4 = Eigen::Vector4d;
using Matrix3 = Eigen::Matrix3d;
using Matrix4 = Eigen::Matrix4d;

/// Indexed by the entries of a 4x4 matrix, row by row: see `entryIndex`.
using EntryVector = Eigen::Matrix<double, 16, 1>;
using EntryMatrix = Eigen::Matrix<double, 16, 16>;

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double pi = 3.14159265358979323846;
constexpr double degreesPerRadian = 180 / pi;

constexpr double square(double value) {
  return value * value;
}

/// In 2D, z plays no part.
inline bool isFinite(const Vector3& point, int dimension) {
  return dimension == 2 ? point.head<2>().allFinite() : point.allFinite();
}

constexpr int entryIndex(int row, int column) {
  return 4 * row + column;
}

inline EntryVector toEntries(const Matrix4& matrix) {
  const Matrix4 transposed = matrix.transpose();
  return Eigen::Map<const EntryVector>(transposed.data());
}

inline Matrix4 fromEntries(const EntryVector& entries) {
  return Eigen::Map<const Matrix4>(entries.data()).transpose();
}

} // namespace transformfit
