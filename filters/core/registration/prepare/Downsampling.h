#pragma once

#include "core/registration/prepare/Target.h"
#include "core/surface/DownsampledCloud.h"

// How many points the clouds of a search have.
namespace transformfit {

/// The larger cloud gets at most this many times the points of the smaller.
constexpr double widestRatio = 12;

/// Neither cloud gets coarser than this share of its points for the sake of a sparse partner.
constexpr double leastShareOfPoints = 0.1;

/// Real scans were found no more often with 2,500 points, and less often with 1,600.
inline double downsampledCount(int dimension, bool isFine) {
  return dimension == 2 ? 400 : isFine ? 2000 : 700;
}

inline std::unique_ptr<DownsampledCloud> downsampled(const Target& target, int dimension,
                                                     double spacing) {
  // Voxels that are far below the spacing stand in for a large cloud.
  constexpr std::size_t manyPoints = 30000;
  const SortedCloud& cloud = target.cloud();
  return cloud.points().size() > manyPoints
             ? std::make_unique<DownsampledCloud>(cloud.voxels(spacing / 4).centroids, dimension,
                                                  spacing)
             : std::make_unique<DownsampledCloud>(cloud.points(), dimension, spacing);
}

} // namespace transformfit
