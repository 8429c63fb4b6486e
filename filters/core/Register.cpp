#include "core/Register.h"

#include "core/Text.h"
#include "core/apply/Move.h"
#include "core/registration/Assessment.h"
#include "core/registration/Distances.h"
#include "core/registration/InitialFit.h"
#include "core/registration/Search.h"
#include "core/registration/Starts.h"
#include "core/sums/Moments.h"

namespace transformfit {
namespace {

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

Moments momentsOf(const std::vector<CloudSegment>& segments, const CloudPair& clouds) {
  PairSet withItself{{}, clouds.dimension, clouds.executor, {}};
  for (const CloudSegment& segment : segments) {
    withItself.segments.push_back({segment.points, segment.points, {}, segment.ignored, {}, {}});
  }
  return transformfit::momentsOf(withItself);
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
  const Shape whole(momentsOf(clouds.source, clouds));
  std::optional<IcpResult> copy;
  if (!options.initialFit && fillsSpace(sample, model.dimension)) {
    const Shape wholeTarget(momentsOf(clouds.target, clouds));
    copy = findCopy(problem, alignedStarts(model, whole, wholeTarget), options.triesOtherStarts);
  }
  const IcpResult found = copy ? *copy : searchPose(problem, starts);
  Map map{model.dimension, found.pose.pivot, found.pose.position};
  map.centred.topLeftCorner(model.dimension, model.dimension) =
      (found.pose.scale * found.pose.rotation).topLeftCorner(model.dimension, model.dimension);
  result.description =
      describe(*start.wholeModel, options.initialFit ? map.after(start.map) : map, whole.centre);
  result.iterations = found.iterations;
  result.converged = found.converged;
  const Assessment assessment(problem, found);
  result.matchDistance = limit < infinity ? limit : assessment.matchDistance();

  executor.beginStage(0.95);
  measure(clouds, target, result);
  if (result.matchedCount < model.minimumPairs) {
    throw noMatches(limit);
  }
  append(result.warnings, assessment.doubts(result.overlap, result.matchDistance));
  return result;
}

} // namespace transformfit
