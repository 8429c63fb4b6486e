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

/// `axial` acts on the entries from `firstAxialEntry` on.
Action onVectors(const Matrix3& matrix, const std::vector<int>& entries,
                 const Matrix3& axial = Matrix3::Identity()) {
  Action whole = Action::Identity();
  whole.topLeftCorner<3, 3>() = matrix;
  whole.block<3, 3>(firstAxialEntry, firstAxialEntry) = axial;
  Action action = Action::Zero();
  const auto size = static_cast<int>(entries.size());
  for (int to = 0; to < size; ++to) {
    for (int from = 0; from < size; ++from) {
      action(to, from) = whole(entries[to], entries[from]);
    }
  }
  return action;
}

bool hasAxialEntries(const std::vector<int>& entries) {
  return std::any_of(entries.begin(), entries.end(), [](int entry) {
    return entry >= firstAxialEntry && entry < firstScalarEntry;
  });
}

bool holds(const std::vector<int>& entries, int entry) {
  return std::find(entries.begin(), entries.end(), entry) != entries.end();
}

/// For `left * tensor * right'`, where the shear components hold `shearFactor` times their entry.
Action onTensors(const Matrix3& left, const Matrix3& right, const std::vector<int>& entries,
                 double shearFactor = 1) {
  Action action = Action::Zero();
  const auto size = static_cast<int>(entries.size());
  for (int from = 0; from < size; ++from) {
    const int k = entries[from] / 3;
    const int l = entries[from] % 3;
    const bool standsForTwo = !holds(entries, transposedEntry(entries[from]));
    for (int to = 0; to < size; ++to) {
      const int i = entries[to] / 3;
      const int j = entries[to] % 3;
      action(to, from) =
          (left(i, k) * right(j, l) + (standsForTwo ? left(i, l) * right(j, k) : 0)) *
          (i == j ? 1 : shearFactor) / (k == l ? 1 : shearFactor);
    }
  }
  return action;
}

Action actionOf(const Quantity& quantity, const std::vector<int>& entries,
                const Matrix3& jacobian) {
  const double determinant = jacobian.determinant();
  const double sign = determinant < 0 ? -1 : 1;
  const auto polar = [&] { return bestRotation(sign * jacobian); };
  const auto ofVectors = [&]() -> Matrix3 {
    return quantity.keepsVectorLengths ? sign * polar().rotation : jacobian;
  };
  const auto ofAxialEntries = [&]() -> Matrix3 {
    return hasAxialEntries(entries) ? polar().rotation : Matrix3::Identity();
  };
  switch (quantity.role) {
  case Role::Vector:
    return onVectors(ofVectors(), entries, ofAxialEntries());
  case Role::Position:
  case Role::Displacement:
    return onVectors(jacobian, entries, ofAxialEntries());
  case Role::Normal:
    return onVectors(sign * cofactorsOf(jacobian), entries);
  case Role::Gradient:
    return onVectors(cofactorsOf(jacobian) / determinant, entries);
  case Role::AxialVector:
  case Role::Curl: {
    // The middle stretch is the scale of a similarity, also of one in the plane.
    const auto [rotation, stretches] = polar();
    const bool isScaled = quantity.role == Role::Curl && quantity.keepsVectorLengths;
    return onVectors(rotation / (isScaled ? stretches[1] : 1), entries);
  }
  case Role::Tensor:
  case Role::EngineeringStrain: {
    const Matrix3 rotation = polar().rotation; // The signs cancel.
    return onTensors(rotation, rotation, entries, quantity.role == Role::Tensor ? 1 : 2);
  }
  case Role::VectorGradient:
    return onTensors(ofVectors(), cofactorsOf(jacobian) / determinant, entries);
  case Role::None:
    break;
  }
  return Action::Identity();
}

/// The Jacobian, or one that mixes all the axes that the motion may mix somewhere.
Matrix3 typicalJacobian(const Motion& motion) {
  const Map& map = motion.map();
  if (motion.isUniform()) {
    return map.linearPart();
  }
  const bool isInPlane =
      map.dimension == 2 ||
      (!motion.warp() && map.linearPart().row(2).isApprox(Vector3::UnitZ().transpose()) &&
       map.linearPart().col(2).isApprox(Vector3::UnitZ()) && map.centred(3, 2) == 0);
  return isInPlane ? Matrix3{{3, 2, 0}, {-1, 5, 0}, {0, 0, 1}}
                   : Matrix3{{3, 2, 1}, {-1, 5, 2}, {-2, -1, 4}};
}

/// Above the rounding of a matrix in single precision.
constexpr double negligibleShare = 1e-6;

template <int Size>
void moveTuples(Executor& executor, const Motion& motion, const Quantity& quantity,
                const PointView& positions, const TupleWriter& write) {
  using Tuple = Eigen::Matrix<double, Size, 1>;
  using Square = Eigen::Matrix<double, Size, Size>;
  const auto actionFor = [&](const Matrix3& jacobian) -> Square {
    return actionOf(quantity, quantity.entries, jacobian).template topLeftCorner<Size, Size>();
  };
  const bool varies = !motion.isUniform();
  const Square constant = actionFor(motion.map().linearPart());
  forEachTile(executor, quantity.count, [&](std::size_t first, std::size_t count) {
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
      std::copy_n(tuple.data(), Size, values.data() + Size * i);
    }
    write(first, count, values.data());
  });
}

void movePositions(Executor& executor, const Motion& motion, const Quantity& quantity,
                   const TupleWriter& write) {
  const std::vector<int>& axes = quantity.entries;
  forEachTile(executor, quantity.count, [&](std::size_t first, std::size_t count) {
    std::array<double, 3 * tileCapacity> values;
    quantity.values(first, count, values.data());
    Columns points{};
    for (std::size_t i = 0; i < axes.size() * count; ++i) {
      points[axes[i % axes.size()]][i / axes.size()] = values[i];
    }
    MovedTile moved;
    motion.move(points, count, moved);
    for (std::size_t i = 0; i < axes.size() * count; ++i) {
      const int axis = axes[i % axes.size()];
      values[i] = motion.map().targetOrigin[axis] + moved.offsets[axis][i / axes.size()];
    }
    write(first, count, values.data());
  });
}

} // namespace

bool allowsExtraEntries(Role role) {
  return role == Role::Vector || role == Role::Displacement;
}

bool isTensorRole(Role role) {
  return role == Role::Tensor || role == Role::VectorGradient || role == Role::EngineeringStrain;
}

void moveQuantity(Executor& executor, const Motion& motion, const Quantity& quantity,
                  const PointView& positions, const TupleWriter& write) {
  constexpr std::array bySize{moveTuples<2>, moveTuples<3>, moveTuples<4>, moveTuples<5>,
                              moveTuples<6>, moveTuples<7>, moveTuples<8>, moveTuples<9>};
  const std::size_t size = quantity.entries.size();
  const bool isOfAxes = !isTensorRole(quantity.role) && !allowsExtraEntries(quantity.role) &&
                        quantity.role != Role::None;
  if (size < 2 || size > (isOfAxes ? 3 : mostComponents)) {
    throw Error("Only vectors of 2 or 3 components and tensors of up to 9 can turn.");
  }
  if (quantity.role == Role::Position) {
    movePositions(executor, motion, quantity, write);
  } else {
    bySize[size - 2](executor, motion, quantity, positions, write);
  }
}

bool canMove(const Motion& motion, const Quantity& quantity) {
  const bool isTensor = isTensorRole(quantity.role);
  std::vector<int> all = quantity.entries;
  const int entryCount = isTensor ? 9 : hasAxialEntries(all) ? firstScalarEntry : firstAxialEntry;
  for (int entry = 0; entry < entryCount; ++entry) {
    if (!holds(all, entry) && !(isTensor && holds(quantity.entries, transposedEntry(entry)))) {
      all.push_back(entry);
    }
  }
  const auto held = static_cast<Eigen::Index>(quantity.entries.size());
  const auto lacking = static_cast<Eigen::Index>(all.size()) - held;
  const Action action = actionOf(quantity, all, typicalJacobian(motion));
  const double mixing =
      action.block(0, held, held, lacking).norm() + action.block(held, 0, lacking, held).norm();
  return !(mixing > negligibleShare * action.topLeftCorner(held, held).norm());
}

bool dependsOnOrder(const Motion& motion, const Quantity& quantity,
                    const std::vector<int>& otherEntries) {
  const Matrix3 jacobian = typicalJacobian(motion);
  const Action action = actionOf(quantity, quantity.entries, jacobian);
  return !action.isApprox(actionOf(quantity, otherEntries, jacobian), negligibleShare);
}

} // namespace transformfit
