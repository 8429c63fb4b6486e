#pragma once

#include "core/surface/Clouds.h"
#include "data/Blocks.h"

namespace transformfit {

/// This rank's share of an input's surface: in 3D its surface cells and the outer faces of its
/// volume cells, in 2D its lines.
struct SurfaceCells {
  std::vector<Triangle> triangles; ///< empty on all ranks if it has no such cells
  std::vector<double> weights;     ///< for each, if asked for; the largest of all ranks is 1
  // Of all ranks.
  bool hasVolume = false;
  bool isMostlyBare = false; ///< few of its points belong to those cells
};

/// Blocks without such cells add their points. A triangle's weight is the mean of the point array
/// `weightArray` at its cell's corners, or 0 if that is 0 at one of them; or else it is in
/// the cell array of that name. An image is one cell,
/// unless it has weights or `keepsAllCorners`.
SurfaceCells surfaceOf(Executor& executor, const Blocks& blocks, int dimension,
                       const std::string& weightArray = {}, bool keepsAllCorners = false);

/// The same, but none if most points belong to no cell: a few stray cells make no mesh of a cloud.
SurfaceCells surfaceUnlessCloud(Executor& executor, const Blocks& blocks, int dimension,
                                const std::string& weightArray = {});

} // namespace transformfit
