#pragma once

#include "core/apply/Motion.h"
#include "core/sums/Points.h"

namespace transformfit {

/// How values change with the space that they lie in. J is the map's Jacobian, and R its rotation
/// part, with the mirror if there is one.
enum class Role {
  None,           ///< no geometry
  Vector,         ///< J v
  Normal,         ///< along inverse(J)' n, at unit length
  Gradient,       ///< inverse(J)' g
  AxialVector,    ///< det(R) R w, as the curl of a vector
  Tensor,         ///< R T R', which keeps the invariants
  VectorGradient, ///< J G inverse(J), as the gradient of the moved vectors
};

/// An array of vectors or tensors.
struct Quantity {
  Role role = Role::None;
  std::size_t count = 0;
  /// For each component, its index in a vector, or 3 * row + column in a tensor. A tensor of fewer
  /// than nine is symmetric.
  std::vector<int> entries;
  TupleReader values;
};

/// Writes `entries.size()` values for each tuple. `positions` says where the tuples sit, and is
/// read only if the motion is not uniform.
void moveQuantity(Executor& executor, const Motion& motion, const Quantity& quantity,
                  const PointView& positions, const PointSink& moved);

} // namespace transformfit
