#pragma once

#include "core/registration/Clouds.h"

namespace transformfit {

struct Voxels {
  Cloud centroids;
  std::vector<double> populations;
  double size = 0;
};

/// Distinct points along a Z-order curve. One sort gives the voxels of every size, a cloud that is
/// kind to the cache, and an order that does not depend on the one the points came in.
class SortedCloud {
public:
  /// The curve covers a cube of this centre and side. Points outside it are kept, but in no voxel.
  SortedCloud(const Cloud& cloud, const Vector3& centre, double side);

  const Cloud& points() const { return m_points; }

  /// For the power-of-two fraction of the cube that is nearest to `size`.
  Voxels voxels(double size) const;

private:
  Cloud m_points;
  std::vector<std::uint64_t> m_keys;
  double m_cellSize;
};

/// Without the voxels that hold far fewer points than is typical, as those of stray points do.
Voxels withoutSparse(const Voxels& voxels);

} // namespace transformfit
