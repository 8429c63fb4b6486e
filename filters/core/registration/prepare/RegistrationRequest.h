#pragma once

#include "core/apply/Motion.h"
#include "core/models/Model.h"
#include "core/sums/Pairs.h"
#include "core/surface/Clouds.h"

#include <optional>

namespace transformfit {

/// The triangles of the primary, the secondary and the tertiary datum. Any may have none.
using DatumFaces = std::array<std::vector<Triangle>, 3>;

/// What one datum has done to a pose.
struct DatumFit {
  int number = 0; ///< from 1
  int shifts = 0; ///< that it has fixed
  int turns = 0;
  std::int64_t pointCount = 0;
  double rms = 0;
};

/// This rank's share of two clouds without known pairs. Triangles, or in 2D segments, stand for
/// their side's points if any rank has some.
struct CloudPair {
  std::vector<CloudSegment> source;
  std::vector<PointOutputs> outputs; ///< none, or one for each source segment
  std::vector<CloudSegment> target;
  std::vector<Triangle> targetTriangles;
  int dimension = 3;
  Executor* executor = &serialExecutor();
  std::vector<Triangle> sourceTriangles{};
  bool sourceHasInnerPoints = false; ///< its triangles are a volume's outer faces; on all ranks

  // Each of these is empty, or has an entry for every segment or triangle.
  std::vector<TupleReader> weights{};    ///< of the source's points: finite, and 0 to leave one out
  std::vector<double> triangleWeights{}; ///< of the source's triangles
  std::vector<TupleReader> sourceNormals{};
  std::vector<TupleReader> targetNormals{};

  /// Some of the target's triangles, which have the last word on the pose; on all ranks or on none.
  std::optional<DatumFaces> datums{};
};

struct RegistrationOptions {
  Family family = Family::Rigid; ///< up to affine
  Axis axis = Axis::Any;
  bool triesOtherStarts = true;
  std::optional<Map> initialFit; ///< the only start, if given
  double maximumDistance = 0;    ///< 0 to estimate it
  bool allowsMirror = false;
  double knownScale = 0;     ///< the source is multiplied by it first; 0 to find its units
  bool suggestsScale = true; ///< whether a doubtful rigid result is searched again with a scale
  double confidenceLevel = 0.95;

  bool bends = false;                  ///< a thin-plate spline, in place of `family`
  double stiffness = 1;                ///< the factor on the smoothing that the data ask for
  std::optional<Motion> initialWarp{}; ///< in place of `initialFit`
  std::vector<std::array<Vector3, 2>>
      constraints{}; ///< points that a spline takes to their partners

  double givenScale() const { return knownScale > 0 ? knownScale : 1; }
  bool hasInitialFit() const { return initialFit || initialWarp; }
  bool searches() const { return triesOtherStarts && !hasInitialFit(); }
  bool deforms() const { return bends || family == Family::Affine; }
};

/// Without residual outputs, a source with more points than the limit is measured on a sample.
constexpr std::size_t measuredPointLimit = 20000;
constexpr std::size_t measuredSampleSize = 2500;

} // namespace transformfit
