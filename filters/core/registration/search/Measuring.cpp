#include "core/registration/search/Measuring.h"

#include "core/registration/judge/Assessment.h"
#include "core/sums/ThisRank.h"

namespace transformfit {
namespace {

/// A little more than the largest distance between two paired points.
double matchDistanceOf(const Problem& problem, const PointPairing& pairing) {
  constexpr double room = 1.25;
  constexpr double leastShareOfGap = 1e-3;
  double largest = 0;
  for (const auto& [from, to] : pairing.pairs) {
    const Vector3& partner = problem.target.cloud().points()[to];
    largest = std::max(largest, (pairing.pose(problem.sample[from]) - partner).norm());
  }
  return std::max(room * largest, leastShareOfGap * problem.target.gap());
}

double scaleOf(const Map& map) {
  return map.linearPart().col(0).norm();
}

/// In the Target's units, given one on the surface and the scale from the points to that.
double matchDistanceOnTarget(const Datasets& datasets, double onSurface, double scale) {
  return datasets.isSwapped() ? std::max(onSurface / scale, gapsToMatch * datasets.target().gap())
                              : onSurface;
}

double matchDistanceOf(const Datasets& datasets, const Attempt& attempt) {
  if (const auto& pairing = attempt.alignment().pairing) {
    return matchDistanceOf(attempt.problem(), *pairing);
  }
  return matchDistanceOnTarget(
      datasets, Assessment(attempt.problem()).matchDistance(attempt.found().pose.scale),
      scaleOf(attempt.surfaceFromPoints()));
}

/// The Target's points against the Input's faces, without those on faces that have no weight.
MatchSums measureSwapped(const Datasets& datasets, const Attempt& attempt, double matchDistance) {
  constexpr std::size_t grain = 1024;
  const Map map = attempt.surfaceFromPoints();
  const double scale = scaleOf(map);
  const Cloud& points = datasets.points().points;
  const MeshSurface& surface = datasets.surface().meshSurface();
  return sumOverTasks<MatchSums>(
      datasets.executor(), (points.size() + grain - 1) / grain,
      [&](MatchSums& sums, std::size_t batch) {
        std::size_t element = 0;
        for (std::size_t i = batch * grain; i < std::min(points.size(), (batch + 1) * grain); ++i) {
          const Vector3 point = map(points[i]);
          if (const auto found = surface.find(point, scale * matchDistance, element);
              found && found->face->weight > 0) {
            const double squared = (found->point - point).squaredNorm() / square(scale);
            sums += {1, 1, squared, squared};
          }
        }
      });
}

} // namespace

Measures measure(const Datasets& datasets, const Attempt& attempt, double maximumDistance) {
  const double matchDistance =
      maximumDistance > 0 ? maximumDistance : matchDistanceOf(datasets, attempt);
  Measures measures = measure(datasets, attempt.targetFromInput(), matchDistance, true);
  if (datasets.isSwapped()) {
    measures.ofFit = measureSwapped(datasets, attempt, matchDistance);
  }
  return measures;
}

double matchDistanceAt(const Datasets& datasets, const Map& euclidean) {
  const Cloud& sample = datasets.points().points;
  const Shape shape(sample);
  const Problem problem{datasets.executor(),
                        findModel(datasets.dimension(), Family::Euclidean),
                        sample,
                        datasets.fineCount(),
                        shape,
                        datasets.surface(),
                        infinity};
  const double growth = scaleOf(euclidean) / scaleOf(datasets.start().map);
  const double scale = datasets.isSwapped() ? 1 / growth : growth;
  return matchDistanceOnTarget(datasets, Assessment(problem).matchDistance(scale), scale);
}

Measures measure(const Datasets& datasets, const Motion& targetFromInput, double matchDistance,
                 bool writesResiduals) {
  Executor& executor = datasets.executor();
  const std::vector<PointOutputs> outputs =
      writesResiduals ? datasets.outputs() : std::vector<PointOutputs>();
  const bool writes = !outputs.empty() && outputs[0].distances;
  const auto total = static_cast<std::size_t>(countPoints(executor, datasets.input()));
  const bool measuresAll =
      sumOverRanks(executor, writes ? 1 : 0) > 0 || total <= measuredPointLimit;
  const std::size_t stride = measuresAll ? 1 : total / measuredSampleSize;

  const Surface& target = datasets.target().exact();
  MatchSums sums = measureMoved(executor, datasets.input(), outputs, targetFromInput, target,
                                matchDistance, stride, datasets.outerPoints());
  const std::int64_t matchedCount = sums.matched * static_cast<std::int64_t>(stride);
  if (const Samples* area = datasets.inputArea()) {
    Cloud unmoved(area->size());
    std::transform(area->points.begin(), area->points.end(), unmoved.begin(),
                   datasets.start().map.inverse());
    ThisRank threads(executor);
    sums = measureMoved(threads, {{PointView(unmoved)}}, {}, targetFromInput, target, matchDistance,
                        1);
  }
  return {matchDistance, matchedCount,
          static_cast<double>(sums.matched) / static_cast<double>(sums.measured), sums};
}

} // namespace transformfit
