#pragma once

#include "core/surface/DownsampledCloud.h"
#include "core/surface/Samples.h"

namespace transformfit {

struct OrientedNormals {
  Cloud normals; ///< 0 where a point has no plane
  /// For each point, its smooth region. Within one the normals are surely on one side.
  std::vector<std::size_t> regions;
};

/// Puts the normals of the cloud's planes on one side of the surface; which side is unknown.
OrientedNormals orientedNormals(const DownsampledCloud& cloud);

/// For each query, the normal of the nearest of the tree's points.
Cloud nearestNormals(Executor& executor, const PointTree& tree, const Cloud& normals,
                     const Cloud& queries);

/// Writes a unit normal, of either sign, for each point. It is that of the nearest among a sample,
/// so it costs little and is good enough to draw by.
void estimateNormalsForShading(Executor& executor, const PointView& points, float* normals);

/// The noise that points in random order show among themselves. `tree` is theirs.
double roughnessOf(const Cloud& points, const PointTree& tree, int dimension);

/// Whether the samples have normals, and neighbours have them on the same side.
bool hasOrientedNormals(const Samples& samples, const PointTree& tree);

} // namespace transformfit
