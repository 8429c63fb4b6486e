#include "core/apply/Directions.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// A positive multiple of the inverse transpose that also exists for a map that flattens.
Matrix3 normalMatrix(const Matrix3& jacobian) {
  Matrix3 cofactors;
  for (int column = 0; column < 3; ++column) {
    cofactors.col(column) = jacobian.col((column + 1) % 3).cross(jacobian.col((column + 2) % 3));
  }
  return jacobian.determinant() < 0 ? Matrix3(-cofactors) : cofactors;
}

} // namespace

void moveDirections(Executor& executor, const Map& map, Direction kind, const PointView& directions,
                    const PointView& positions, const PointSink& moved) {
  const auto matrixFor = [kind](const Matrix3& jacobian) {
    return kind == Direction::Normal ? normalMatrix(jacobian) : jacobian;
  };
  const bool varies = map.hasPerspective();
  const Matrix3 constant = matrixFor(map.linearPart());
  sumOverSpans<int>(executor, std::vector{directions}, [&](int& /*unused*/, const Span& span) {
    Columns values;
    directions.load(span.first, span.count, values);
    for (std::size_t i = 0; i < span.count; ++i) {
      Vector3 value = pointAt(values, i);
      value = (varies ? matrixFor(map.jacobian(positions[span.first + i])) : constant) * value;
      if (kind == Direction::Normal) {
        value.normalize();
      }
      for (int axis = 0; axis < 3; ++axis) {
        values[axis][i] = value[axis];
      }
    }
    moved.store(span.first, span.count, values, Vector3::Zero());
  });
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
