#pragma once

#include "core/surface/Voxels.h"

namespace transformfit {

/// Distinct points along a Z-order curve. One sort gives the splits of a tree, a cloud that is
/// kind to the cache, and an order that does not depend on the one the points came in.
class SortedCloud {
public:
  /// The curve covers a cube of this centre and side. Points outside it are kept, but in no voxel.
  SortedCloud(Executor& executor, const Cloud& cloud, const Vector3& centre, double side);

  const Cloud& points() const { return m_points; }

  /// For the power-of-two fraction of the cube that is nearest to `size`.
  Voxels voxels(double size) const;

  /// Splits a run of at least two points where the curve crosses the widest voxel face in it.
  std::size_t countInFirstHalf(std::size_t first, std::size_t count) const;

private:
  Cloud m_points;
  LargeVector<std::uint64_t> m_keys;
  unsigned m_bitsPerAxis;
  double m_cellSize;
  Vector3 m_corner; ///< of the cube
};

/// The side of a cube about `centre` that holds all of the cloud but its far strays.
double sideAround(const Cloud& sample, const Vector3& centre);

} // namespace transformfit
