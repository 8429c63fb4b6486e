#pragma once

#include "core/apply/Motion.h"

#include <array>
#include <optional>

namespace transformfit {

/// Where the points of an image lie: at `origin + direction * (spacing * index)`.
struct Lattice {
  std::array<int, 6> extent{0, -1, 0, -1, 0, -1}; ///< the first and last index on each axis
  Vector3 origin = Vector3::Zero();
  Vector3 spacing = Vector3::Ones();
  Matrix3 direction = Matrix3::Identity();

  int first(std::size_t axis) const { return extent.at(2 * axis); }
  int size(std::size_t axis) const {
    return std::max(0, extent.at(2 * axis + 1) - first(axis) + 1);
  }
  std::size_t count() const { return static_cast<std::size_t>(size(0)) * size(1) * size(2); }
  Matrix3 steps() const { return direction * spacing.asDiagonal(); }
  Vector3 pointAt(const Vector3& index) const { return origin + steps() * index; }

  /// The lattice of its cells' centres.
  Lattice ofCells() const;
};

/// The same lattice after the map. Throws `Error` unless its axes stay straight and at right
/// angles.
Lattice orientedLattice(const Lattice& lattice, const Motion& motion);

/// An axis-aligned lattice that covers the moved one at about its resolution, or else with the
/// given numbers of points. Throws `Error` if the moved one is flattened or has no bounds.
Lattice coveringLattice(const Lattice& lattice, const Motion& motion,
                        const std::optional<std::array<int, 3>>& sizes = std::nullopt);

} // namespace transformfit
