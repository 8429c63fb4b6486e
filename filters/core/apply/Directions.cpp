#include "core/apply/Directions.h"

#include "core/apply/Quantities.h"

#include <Eigen/LU>

namespace transformfit {

void moveDirections(Executor& executor, const Map& map, Direction kind, const PointView& directions,
                    const PointView& positions, const PointSink& moved) {
  const auto read = [&](std::size_t first, std::size_t count, double* values) {
    for (std::size_t i = 0; i < count; ++i) {
      Eigen::Map<Vector3>(values + 3 * i) = directions[first + i];
    }
  };
  const Role role = kind == Direction::Normal ? Role::Normal : Role::Vector;
  moveQuantity(executor, map, {role, directions.size(), {0, 1, 2}, read}, positions, moved);
}

bool mirrors(const Map& map, const PointView& points) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Matrix3 jacobian = map.jacobian(points[i]);
    if (jacobian.allFinite()) {
      // Rounding decides the sign for a map that flattens, which has no inside to turn out.
      return jacobian.determinant() < 0 && map.isInvertible();
    }
  }
  return false;
}

} // namespace transformfit
