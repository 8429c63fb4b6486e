#pragma once

#include "core/apply/Motion.h"
#include "core/sums/Points.h"

namespace transformfit {

/// How values change with the space that they lie in. J is the map's Jacobian, and R its rotation
/// part, with the mirror if there is one.
enum class Role {
  None,              ///< no geometry
  Vector,            ///< J v
  Normal,            ///< along inverse(J)' n, at unit length
  Gradient,          ///< inverse(J)' g
  AxialVector,       ///< det(R) R w, as the curl of a vector
  Tensor,            ///< R T R', which keeps the invariants
  VectorGradient,    ///< J G inverse(J), as the gradient of the moved vectors
  Position,          ///< as a point
  Displacement,      ///< J v, even where other vectors keep their lengths
  Curl,              ///< an axial vector that follows the lengths of the vectors it is the curl of
  EngineeringStrain, ///< a symmetric tensor whose shear components are doubled
};

bool isTensorRole(Role role);

// Solvers put more into the array of a vector or a displacement: an axial vector, such as the
// rotation of a beam's node, and up to three scalars, which stay.
constexpr int firstAxialEntry = 3;
constexpr int firstScalarEntry = 6;
bool allowsExtraEntries(Role role);

/// An array of vectors or tensors.
struct Quantity {
  Role role = Role::None;
  std::size_t count = 0;
  /// For each component, its index in a vector, or 3 * row + column in a tensor. An entry whose
  /// transpose is missing stands for both.
  std::vector<int> entries;
  TupleReader values;
  /// Vectors move by R in place of J. Their gradients and curls are those of such vectors.
  bool keepsVectorLengths = false;
};

constexpr int transposedEntry(int entry) {
  return 3 * (entry % 3) + entry / 3;
}

/// Takes the moved tuples from `first` on. Several threads call it at once.
using TupleWriter = std::function<void(std::size_t first, std::size_t count, const double* values)>;

/// Writes `entries.size()` values for each tuple. `positions` says where the tuples sit, and is
/// read only if the motion is not uniform.
void moveQuantity(Executor& executor, const Motion& motion, const Quantity& quantity,
                  const PointView& positions, const TupleWriter& write);

/// False if the motion mixes the quantity's entries with those that it lacks, as a tilt does to a
/// plane strain.
bool canMove(const Motion& motion, const Quantity& quantity);

/// Whether the moved values would differ if the components stood for `otherEntries`.
bool dependsOnOrder(const Motion& motion, const Quantity& quantity,
                    const std::vector<int>& otherEntries);

} // namespace transformfit
