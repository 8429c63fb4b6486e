#pragma once

#include "core/surface/Clouds.h"

namespace transformfit {

struct Voxels {
  Cloud centroids;
  LargeVector<double> populations;
  double size = 0;
};

/// The voxels of this size that hold points, in the order of their first points.
Voxels voxelise(const Cloud& points, double size);

/// The same for a run of points, on the grid that has a corner here.
Voxels voxelise(const Vector3* points, std::size_t count, double size, const Vector3& corner);

} // namespace transformfit
