#pragma once

#include "core/base/Error.h"
#include "core/models/Description.h"
#include "core/sums/Pairs.h"
#include "core/surface/Clouds.h"

namespace transformfit {

/// This rank's share of two clouds without known pairs.
struct CloudPair {
  std::vector<CloudSegment> source;
  std::vector<PointOutputs> outputs; ///< none, or one for each source segment
  std::vector<CloudSegment> target;
  std::vector<Triangle> targetTriangles; ///< matched instead of the points if any rank has some
  int dimension = 3;
  Executor* executor = &serialExecutor();
};

struct RegistrationOptions {
  Family family = Family::Rigid; ///< translation, rigid or Euclidean
  Axis axis = Axis::Any;
  bool triesOtherStarts = true;
  std::optional<Map> initialFit; ///< the only start, if given
  double maximumDistance = 0;    ///< 0 to estimate it
};

struct Registration {
  Description description; ///< of the whole map, with the initial fit
  double matchDistance = 0;
  std::int64_t matchedCount = 0;
  double overlap = 0; ///< the share of the source within `matchDistance` of the target
  double rmse = 0;    ///< of that share
  double maximumResidual = 0;
  int iterations = 0;
  bool converged = false;
  Warnings warnings;
  /// If the clouds are a few landmarks: each source point that has a partner, unmoved, and that
  /// partner. In 2D their z is 0.
  std::vector<std::array<Vector3, 2>> partners{};
};

/// Without residual outputs, a source with more points than the limit is measured on a sample.
constexpr std::size_t measuredPointLimit = 20000;
constexpr std::size_t measuredSampleSize = 2500;

/// Finds the map that lays the source on the target, and writes the outputs. Throws `Error` if no
/// points match or the scale collapses.
Registration registerClouds(CloudPair clouds, const RegistrationOptions& options = {});

} // namespace transformfit
