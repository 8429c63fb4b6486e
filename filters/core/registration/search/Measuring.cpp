#include "core/registration/search/Measuring.h"

#include "core/registration/judge/Assessment.h"
#include "core/sums/ThisRank.h"

namespace transformfit {
namespace {

/// Takes the partners in, with room for their noise.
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

double matchDistanceOf(const Datasets& datasets, const Attempt& attempt) {
  if (const auto& pairing = attempt.alignment().pairing) {
    return matchDistanceOf(attempt.problem(), *pairing);
  }
  const double onSurface = Assessment(attempt.problem()).matchDistance(attempt.found().pose.scale);
  return datasets.isSwapped() ? std::max(onSurface / scaleOf(attempt.surfaceFromPoints()),
                                         gapsToMatch * datasets.target().gap())
                              : onSurface;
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
  Measures measures = measure(datasets, attempt.targetFromInput(), matchDistance);
  if (datasets.isSwapped()) {
    measures.ofFit = measureSwapped(datasets, attempt, matchDistance);
  }
  return measures;
}

Measures measure(const Datasets& datasets, const Motion& targetFromInput, double matchDistance) {
  Executor& executor = datasets.executor();
  const std::vector<PointOutputs>& outputs = datasets.outputs();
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
