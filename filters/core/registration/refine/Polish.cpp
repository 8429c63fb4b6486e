#include "core/registration/refine/Polish.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/icp/Poses.h"
#include "core/surface/Voxels.h"

namespace transformfit {
namespace {

IcpSettings finalSettings(const Problem& problem, const Pose& pose) {
  constexpr double tolerance = 0.005;
  constexpr int iterationLimit = 60;
  return {0,         false,         roundingOf(pose, problem.shape.radius), problem.maximumDistance,
          tolerance, iterationLimit};
}

void iterate(const Problem& problem, const Cloud& points, std::size_t count, const Surface& surface,
             const IcpSettings& settings, IcpResult& found) {
  Icp icp(problem.executor, problem.model, points, count, problem.shape.radius, surface);
  icp.setWeights(problem.weightsNear(points));
  const IcpResult result = icp.run(found.pose, settings);
  found.pose = result.pose;
  found.iterations += result.iterations;
  found.converged = result.converged;
  found.hasMatches = result.hasMatches;
  found.robustScale = result.robustScale;
  found.patches = std::make_shared<const std::vector<MatchedPatch>>(icp.patchesOf(result));
  if (result.hasMatches) {
    found.stepGain = icp.stepGainAt(result, settings);
  }
}

/// The first points of the sample; only those near the surface if the rest are more.
Cloud sharedPart(const Problem& problem, const Pose& pose, const Surface& surface, double reach) {
  const Cloud& sample = problem.sample;
  const auto isNear = [&](const Vector3& original) {
    return surface.isWithin(pose(original), reach);
  };
  const auto after = [&](std::size_t count) {
    return sample.begin() + static_cast<std::ptrdiff_t>(std::min(count, sample.size()));
  };
  const std::size_t wanted = problem.fineCount;
  if (2 * std::count_if(sample.begin(), after(100), isNear) > after(100) - sample.begin()) {
    return {sample.begin(), after(wanted)};
  }
  Cloud part;
  for (std::size_t first = 0; first < sample.size() && 3 * part.size() < 2 * wanted;
       first += wanted) {
    constexpr std::size_t grain = 250;
    const auto near = sumOverTasks<Collected<Vector3>>(
        problem.executor, wanted / grain, [&](auto& kept, std::size_t batch) {
          std::copy_if(after(first + batch * grain), after(first + (batch + 1) * grain),
                       std::back_inserter(kept.values), isNear);
        });
    part.insert(part.end(), near.values.begin(), near.values.end());
  }
  return part;
}

} // namespace

bool sharesPoints(const Problem& problem, const Pose& pose, double share) {
  constexpr double onAPoint = 0.3; // in gaps; few points of another sampling come as near
  std::vector<double> distances(std::min<std::size_t>(200, problem.sample.size()));
  forEachIndex(problem.executor, distances.size(), 25, [&](std::size_t i) {
    const Vector3 point = pose(problem.sample[i]);
    std::size_t element = 0;
    distances[i] =
        (problem.target.exact().closestWithin(point, problem.target.gap(), element) - point).norm();
  });
  return quantileOf(distances, share) < onAPoint * problem.target.gap();
}

void matchSharedPoints(const Problem& problem, IcpResult& found) {
  IcpSettings settings = finalSettings(problem, found.pose);
  settings.maximumDistance = std::min(problem.maximumDistance, problem.target.gap());
  settings.searchRadius = 2 * problem.target.gap();
  iterate(problem, problem.sample, problem.fineCount, problem.target.exact(), settings, found);
  found.sharesPoints = true;
}

void polish(const Problem& problem, double spacing, IcpResult& found) {
  constexpr double finestScale = 0.02; // in voxels, whose centroids lie about this far off a curve
  constexpr double leastSharedPoints = 0.3; // as two crops of one scan have
  const Target& target = problem.target;
  const CloudSurface& finest = target.fine();
  const double reach = std::max(spacing, 2 * finest.voxelSize());
  Cloud part = sharedPart(problem, found.pose, finest, reach);

  IcpSettings settings = finalSettings(problem, found.pose);
  settings.reach = std::max(finest.voxelSize(), spacing) / 2;
  if (!target.isMesh()) {
    // By area, or the dense points near a scanner would outvote the rest.
    part = voxelise(part, finest.voxelSize() / found.pose.scale).centroids;
    settings.finestScale = finestScale * finest.voxelSize();
    settings.searchRadius = reach;
  }
  iterate(problem, part, part.size(), target.isMesh() ? target.exact() : finest, settings, found);
  if (!target.isMesh() && found.hasMatches &&
      sharesPoints(problem, found.pose, leastSharedPoints)) {
    matchSharedPoints(problem, found);
    found.isWeak = found.isWeak && !sharesPoints(problem, found.pose, shareOfACopy);
  }
}

} // namespace transformfit
