#include "core/Register.h"

#include "core/apply/Move.h"
#include "core/base/Text.h"
#include "core/registration/Assessment.h"
#include "core/registration/Distances.h"
#include "core/registration/InitialFit.h"
#include "core/registration/Search.h"
#include "core/registration/Starts.h"
#include "core/registration/pairings/PairingSearch.h"
#include "core/sums/Moments.h"

namespace transformfit {
namespace {

// The source points that its sketch is made from, beside those of the finest iterations.
constexpr std::size_t pointsToSearch = 27000;
constexpr std::size_t pointsToJudge = 1500;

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

/// A cloud that fills a volume has no surface to match, but a copy of it has the same moments.
IcpResult findPose(const Problem& problem, const CloudPair& clouds,
                   const RegistrationOptions& options, const Shape& whole,
                   const std::vector<Pose>& starts) {
  if (!options.initialFit && problem.sampleFillsSpace()) {
    const Shape wholeTarget(momentsOf(clouds.target, clouds));
    if (const auto copy = findCopy(problem, alignedStarts(problem.model, whole, wholeTarget),
                                   options.triesOtherStarts)) {
      return *copy;
    }
  }
  return searchPose(problem, starts);
}

Map mapOf(const Pose& pose, int dimension) {
  Map map{dimension, pose.pivot, pose.position};
  map.centred.topLeftCorner(dimension, dimension) =
      (pose.scale * pose.rotation).topLeftCorner(dimension, dimension);
  return map;
}

/// Lists the partners, and returns a distance that takes them in with room for their noise.
double listPartners(const Problem& problem, const PointPairing& pairing, const Cloud& unmoved,
                    Registration& result) {
  double largest = 0;
  for (const auto& [from, to] : pairing.pairs) {
    const Vector3& partner = problem.target.cloud().points()[to];
    result.partners.push_back({unmoved[from], partner});
    largest = std::max(largest, (pairing.pose(problem.sample[from]) - partner).norm());
  }
  return std::max(1.25 * largest, 1e-3 * problem.target.gap());
}

} // namespace

Registration registerClouds(CloudPair clouds, const RegistrationOptions& options) {
  Executor& executor = *clouds.executor;
  const Model& model = checkedModel(clouds.dimension, options);
  const bool searches = options.triesOtherStarts && !options.initialFit;
  Registration result;

  executor.beginStage(0.3);
  const LevelSizes sizes = levelSizesFor(countPoints(executor, clouds.source));
  const Cloud unmoved = drawDistinct(executor, clouds.source, model.dimension,
                                     sizes.back() + (searches ? pointsToSearch : pointsToJudge));
  requireShape(unmoved, "Input");
  const Start start = options.initialFit
                          ? startFrom(*options.initialFit, model, unmoved, result.warnings)
                          : Start{Map{model.dimension}, &model};
  Cloud sample(unmoved.size());
  std::transform(unmoved.begin(), unmoved.end(), sample.begin(), start.map);
  const Shape shape(sample);
  const Shape whole(momentsOf(clouds.source, clouds));
  Target target(executor, clouds.target, std::move(clouds.targetTriangles), model.dimension,
                result.warnings);
  const std::vector<Pose> starts =
      searches ? alignedStarts(model, shape, target.shape()) : std::vector<Pose>();
  // Detail keeps a thin overlap in place, at a cost that only a search can hide.
  target.buildFinest(executor, sample, sizes, searches ? std::max(1.0, starts[0].scale) : 1,
                     searches ? 2 : 1);

  executor.beginStage(0.6);
  const double limit = options.maximumDistance > 0 ? options.maximumDistance : infinity;
  const Problem problem{executor, model, sample, sizes, shape, target, limit};
  const std::optional<PairedPoints> paired = pairPoints(problem, searches);
  const IcpResult found =
      paired ? paired->found : findPose(problem, clouds, options, whole, starts);
  const Map map = mapOf(found.pose, model.dimension);
  result.description =
      describe(*start.wholeModel, options.initialFit ? map.after(start.map) : map, whole.centre);
  result.iterations = found.iterations;
  result.converged = found.converged;

  executor.beginStage(0.95);
  const Assessment assessment(problem, found);
  const double estimate =
      paired ? listPartners(problem, paired->pairing, unmoved, result) : assessment.matchDistance();
  result.matchDistance = limit < infinity ? limit : estimate;
  measure(clouds, target, result);
  if (result.matchedCount < model.minimumPairs) {
    throw noMatches(limit, found);
  }
  append(result.warnings, assessment.doubts(result.overlap, result.matchDistance));
  return result;
}

} // namespace transformfit
