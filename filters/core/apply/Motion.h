#pragma once

#include "core/sums/MapColumns.h"
#include "core/warps/Warp.h"

#include <memory>

namespace transformfit {

/// A matrix or a warp, as what moves data sees it: points in, points and Jacobians out.
class Motion {
public:
  Motion(const Map& map) : m_map(map) {}
  explicit Motion(std::shared_ptr<const Warp> warp);

  /// The matrix, or the one that comes nearest to the warp. Offsets are from its target origin.
  const Map& map() const { return m_map; }

  /// Null for a matrix.
  const Warp* warp() const { return m_warp.get(); }
  bool invertsWarp() const { return m_invertsWarp; }

  /// Whether it has one Jacobian everywhere.
  bool isUniform() const { return !m_warp && !m_map.hasPerspective(); }

  /// Throws `Error` if there is none.
  Motion inverse() const;

  /// For an inverse warp, `moved.inverseW` is 1 where the point was found, and else 0.
  void move(const Columns& points, std::size_t count, MovedTile& moved) const;
  Vector3 operator()(const Vector3& point) const;
  void differentiate(const Columns& points, std::size_t count, Jacobians& jacobians) const;

  /// Where a warp is evaluated for these points, in its unit coordinates.
  void locate(const Columns& points, std::size_t count, Columns& units, Column& found) const;

private:
  Map m_map;
  std::shared_ptr<const Warp> m_warp;
  bool m_invertsWarp = false;
};

} // namespace transformfit
