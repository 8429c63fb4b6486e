#include "core/compat/Directions.h"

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

} // namespace transformfit
