#include "core/apply/Quantities.h"

#include "core/base/Error.h"
#include "core/base/LinearAlgebra.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t mostComponents = 9;

/// The matrix from a tuple to the moved tuple, in its top left corner.
using Action = Eigen::Matrix<double, mostComponents, mostComponents, Eigen::RowMajor>;

/// The inverse transpose times the determinant, which also exists for a map that flattens.
Matrix3 cofactorsOf(const Matrix3& jacobian) {
  Matrix3 cofactors;
  for (int column = 0; column < 3; ++column) {
    cofactors.col(column) = jacobian.col((column + 1) % 3).cross(jacobian.col((column + 2) % 3));
  }
  return cofactors;
}

Action onVectors(const Matrix3& matrix) {
  Action action = Action::Zero();
  action.topLeftCorner<3, 3>() = matrix;
  return action;
}

/// For `left * tensor * right'`.
Action onTensors(const Matrix3& left, const Matrix3& right, const std::vector<int>& entries) {
  Action action = Action::Zero();
  const auto size = static_cast<int>(entries.size());
  for (int to = 0; to < size; ++to) {
    const int i = entries[to] / 3;
    const int j = entries[to] % 3;
    for (int from = 0; from < size; ++from) {
      const int k = entries[from] / 3;
      const int l = entries[from] % 3;
      const bool standsForTwo = size < 9 && k != l;
      action(to, from) = left(i, k) * right(j, l) + (standsForTwo ? left(i, l) * right(j, k) : 0);
    }
  }
  return action;
}

Action actionOf(const Quantity& quantity, const Matrix3& jacobian) {
  const double determinant = jacobian.determinant();
  const double sign = determinant < 0 ? -1 : 1;
  switch (quantity.role) {
  case Role::Vector:
    return onVectors(jacobian);
  case Role::Normal:
    return onVectors(sign * cofactorsOf(jacobian));
  case Role::Gradient:
    return onVectors(cofactorsOf(jacobian) / determinant);
  case Role::AxialVector:
    return onVectors(bestRotation(sign * jacobian).rotation);
  case Role::Tensor: {
    const Matrix3 rotation = bestRotation(sign * jacobian).rotation; // The signs cancel.
    return onTensors(rotation, rotation, quantity.entries);
  }
  case Role::VectorGradient:
    return onTensors(jacobian, cofactorsOf(jacobian) / determinant, quantity.entries);
  case Role::None:
    break;
  }
  return Action::Identity();
}

template <int Size>
void moveTuples(Executor& executor, const Motion& motion, const Quantity& quantity,
                const PointView& positions, const PointSink& moved) {
  using Tuple = Eigen::Matrix<double, Size, 1>;
  using Square = Eigen::Matrix<double, Size, Size>;
  const auto actionFor = [&](const Matrix3& jacobian) -> Square {
    return actionOf(quantity, jacobian).template topLeftCorner<Size, Size>();
  };
  const bool varies = !motion.isUniform();
  const Square constant = actionFor(motion.map().linearPart());
  const std::size_t tiles = (quantity.count + tileCapacity - 1) / tileCapacity;
  forEachIndex(executor, tiles, chunkCapacity / tileCapacity, [&](std::size_t tile) {
    const std::size_t first = tile * tileCapacity;
    const std::size_t count = std::min(tileCapacity, quantity.count - first);
    std::array<double, Size * tileCapacity> values;
    quantity.values(first, count, values.data());
    Jacobians jacobians;
    if (varies) {
      Columns points;
      positions.load(first, count, points);
      motion.differentiate(points, count, jacobians);
    }
    for (std::size_t i = 0; i < count; ++i) {
      const Tuple old(values.data() + Size * i);
      Tuple tuple = varies ? Tuple(actionFor(jacobians[i]).lazyProduct(old))
                           : Tuple(constant.lazyProduct(old));
      if (quantity.role == Role::Normal) {
        tuple.normalize();
      }
      if (moved.doubles) {
        std::copy_n(tuple.data(), Size, moved.doubles + Size * (first + i));
      } else if (moved.floats) {
        std::copy_n(tuple.template cast<float>().eval().data(), Size,
                    moved.floats + Size * (first + i));
      }
    }
  });
}

} // namespace

void moveQuantity(Executor& executor, const Motion& motion, const Quantity& quantity,
                  const PointView& positions, const PointSink& moved) {
  switch (quantity.entries.size()) {
  case 2:
    return moveTuples<2>(executor, motion, quantity, positions, moved);
  case 3:
    return moveTuples<3>(executor, motion, quantity, positions, moved);
  case 6:
    return moveTuples<6>(executor, motion, quantity, positions, moved);
  case 9:
    return moveTuples<9>(executor, motion, quantity, positions, moved);
  default:
    throw Error("Only arrays of 2, 3, 6 or 9 components can turn.");
  }
}

} // namespace transformfit
