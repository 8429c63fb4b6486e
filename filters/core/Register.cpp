#include "core/Register.h"

#include "core/Quantile.h"
#include "core/Text.h"
#include "core/apply/Move.h"
#include "core/registration/Distances.h"
#include "core/registration/InitialFit.h"
#include "core/registration/Search.h"
#include "core/registration/Starts.h"
#include "core/sums/Moments.h"

namespace transformfit {
namespace {

constexpr double smallOverlap = 0.4;

const Model& checkedModel(int dimension, const RegistrationOptions& options) {
  if (options.family > Family::Euclidean) {
    throw Error("Clouds without pairs cannot determine an affine or projective map. Set "
                "Transformation to Rigid, Translation or Euclidean.");
  }
  if (!(options.maximumDistance >= 0)) {
    throw Error("MaximumDistance is " + formatNumber(options.maximumDistance) +
                ". Set it to a positive distance, or to 0 to have it estimated.");
  }
  return findModel(dimension, options.family, options.axis);
}

Vector3 centroidOf(const CloudPair& clouds) {
  PairSet withItself{{}, clouds.dimension, clouds.executor, {}};
  for (const CloudSegment& segment : clouds.source) {
    withItself.segments.push_back({segment.points, segment.points, {}, segment.ignored, {}, {}});
  }
  return momentsOf(withItself).source.origin;
}

/// At most half of the sample, so that its patches differ from those of a target that is a copy.
Voxels thinned(const Cloud& sample) {
  const std::size_t count = std::clamp<std::size_t>(sample.size() / 2, 3, 1000);
  return {{sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(count)}, {}, 0};
}

/// The median of a property over some of the source's own patches.
template <typename PropertyOf>
double typical(const Problem& problem, const Surface& source, const PropertyOf& propertyOf) {
  std::vector<double> values(std::min<std::size_t>(problem.sample.size() / 2, 100));
  forEachIndex(problem.executor, values.size(), 25,
               [&](std::size_t i) { values[i] = propertyOf(source.patchAt(i)); });
  return medianOf(values);
}

/// From each cloud alone. Taken from the residuals, it would grow to excuse a failed alignment.
double estimateMatchDistance(const Problem& problem, const Surface& source, double scale) {
  const double thickness =
      typical(problem, source, [](const Patch& patch) { return patch.thickness; });
  const double radius = scale * problem.shape.radius;
  const double fromClouds = std::max(3 * problem.target.gap(), 5 * scale * thickness);
  return std::clamp(fromClouds, 0.01 * radius, 0.5 * radius);
}

void measure(const CloudPair& clouds, const Target& target, Registration& result) {
  const Map& map = result.description.map;
  std::vector<MovingPoints> moving;
  int wantsResiduals = 0;
  for (std::size_t i = 0; i < clouds.outputs.size(); ++i) {
    moving.push_back({clouds.source[i].points, clouds.outputs[i].moved});
    wantsResiduals += clouds.outputs[i].distances ? 1 : 0;
  }
  Executor& executor = *clouds.executor;
  movePoints(executor, moving, map).warn(false, result.warnings);

  const auto total = static_cast<std::size_t>(countPoints(executor, clouds.source));
  const bool measuresAll =
      sumOverRanks(executor, wantsResiduals) > 0 || total <= measuredPointLimit;
  const std::size_t stride = measuresAll ? 1 : total / measuredSampleSize;
  const MatchSums sums = measureDistances(executor, clouds.source, clouds.outputs, map,
                                          target.exact(), result.matchDistance, stride);
  result.matchedCount = sums.matched * static_cast<std::int64_t>(stride);
  result.overlap = static_cast<double>(sums.matched) / static_cast<double>(sums.measured);
  result.rmse = std::sqrt(sums.squares / static_cast<double>(sums.matched));
  result.maximumResidual = std::sqrt(sums.largestSquare);
}

void addWarnings(const Problem& problem, const Surface& source, const IcpResult& found,
                 Registration& result) {
  if (!result.converged) {
    result.warnings.push_back("The registration did not converge in " +
                              counted(result.iterations, "iteration") +
                              ". Check the result, and start closer with an InitialFit.");
  }
  if (result.overlap < smallOverlap) {
    result.warnings.push_back("The overlap is small: " + formatNumber(100 * result.overlap, 2) +
                              "% of the Input lies within " +
                              formatNumber(result.matchDistance, 3) +
                              " of the Target, so the alignment may be wrong. Check it, and give "
                              "an InitialFit or clip the Input to the shared part.");
  }
  const auto solidity = [](const Patch& patch) {
    return patch.radius > 0 ? patch.thickness / patch.radius : 0;
  };
  if (result.overlap < 0.97 && problem.model.dimension == 3 &&
      typical(problem, source, solidity) > 0.3) {
    result.warnings.emplace_back(
        "The Input fills a volume and overlaps the Target only in part. Such clouds are drawn too "
        "far into each other. Extract their surfaces, or clip them to the shared part.");
  }
  const CloudSurface& surface = problem.target.level(1);
  const double reach = std::max(result.matchDistance, surface.voxelSize() / 2);
  const int loose =
      problem.icp(problem.executor, 1, surface).countSlidingMotions(found.pose, reach, source);
  if (loose > 0) {
    result.warnings.push_back("The shape leaves " + counted(loose, "motion") +
                              " undetermined: the clouds can slide along each other, as a plane, a "
                              "cylinder or a sphere can. Include a part that breaks the symmetry, "
                              "or fit landmarks instead.");
  } else if (found.hasRival) {
    result.warnings.emplace_back(
        "The pose is not unique: a quite different one fits about as well, as it does for a nearly "
        "symmetric shape. Check the result, or give an InitialFit.");
  }
}

} // namespace

Registration registerClouds(CloudPair clouds, const RegistrationOptions& options) {
  Executor& executor = *clouds.executor;
  const Model& model = checkedModel(clouds.dimension, options);
  Registration result;

  executor.beginStage(0.3);
  const LevelSizes sizes = levelSizesFor(countPoints(executor, clouds.source));
  Cloud sample = drawDistinct(executor, clouds.source, model.dimension, sizes.back());
  requireShape(sample, "Input");
  Start start{Map{model.dimension}, &model};
  if (options.initialFit) {
    start = startFrom(*options.initialFit, model, sample, result.warnings);
    std::transform(sample.begin(), sample.end(), sample.begin(), start.map);
  }
  const Shape shape(sample);
  Target target(executor, clouds.target, std::move(clouds.targetTriangles), model.dimension,
                result.warnings);
  const std::vector<Pose> starts = options.triesOtherStarts && !options.initialFit
                                       ? alignedStarts(model, shape, target.shape())
                                       : std::vector<Pose>();
  target.buildLevels(executor, sample, sizes, starts.empty() ? 1 : std::max(1.0, starts[0].scale));

  executor.beginStage(0.6);
  const double limit = options.maximumDistance > 0 ? options.maximumDistance : infinity;
  const Problem problem{executor, model, sample, sizes, shape, target, limit};
  const IcpResult found = searchPose(problem, starts);
  Map map{model.dimension, found.pose.pivot, found.pose.position};
  map.centred.topLeftCorner(model.dimension, model.dimension) =
      (found.pose.scale * found.pose.rotation).topLeftCorner(model.dimension, model.dimension);
  result.description = describe(*start.wholeModel, options.initialFit ? map.after(start.map) : map,
                                centroidOf(clouds));
  result.iterations = found.iterations;
  result.converged = found.converged;
  const CloudSurface source(thinned(sample), model.dimension);
  result.matchDistance =
      limit < infinity ? limit : estimateMatchDistance(problem, source, found.pose.scale);

  executor.beginStage(0.95);
  measure(clouds, target, result);
  if (result.matchedCount < model.minimumPairs) {
    throw noMatches(limit);
  }
  addWarnings(problem, source, found, result);
  return result;
}

} // namespace transformfit
