#include "core/registration/refine/Polish.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/icp/Poses.h"
#include "core/surface/Voxels.h"

namespace transformfit {
namespace {

IcpSettings finalSettings(const Problem& problem, const Pose& pose) {
  // The tolerance shrinks as more points fix the pose, or a loosely held motion would stop early.
  const double tolerance =
      std::min(0.005, std::max(0.001, 20 / static_cast<double>(problem.fineCount)));
  constexpr int iterationLimit = 60;
  return {0,         false,         roundingOf(pose, problem.shape.radius), problem.maximumDistance,
          tolerance, iterationLimit};
}

void iterate(const Problem& problem, const Cloud& points, std::size_t count, const Surface& surface,
             const IcpSettings& settings, IcpResult& found) {
  Icp icp(problem.executor, problem.model, points, count, problem.shape.radius, surface);
  if (problem.arrays) {
    icp.setWeights(problem.arrays->weightsNear(points));
  }
  const IcpResult result = icp.run(found.pose, settings);
  found.pose = result.pose;
  found.iterations += result.iterations;
  found.converged = result.converged;
  found.hasMatches = result.hasMatches;
  found.cutoff = result.cutoff;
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

/// From some of the points to the nearest of the target's own.
std::vector<double> distancesUpTo(double limit, const Problem& problem, const Pose& pose) {
  std::vector<double> distances(std::min<std::size_t>(200, problem.sample.size()));
  forEachIndex(problem.executor, distances.size(), 25, [&](std::size_t i) {
    const Vector3 point = pose(problem.sample[i]);
    std::size_t element = 0;
    distances[i] = (problem.target.exact().closestWithin(point, limit, element) - point).norm();
  });
  return distances;
}

} // namespace

bool sharesPoints(const Problem& problem, const Pose& pose, double share) {
  constexpr double onAPoint = 0.3; // in gaps; few points of another sampling come as near
  const double gap = problem.target.gap();
  return quantileOf(distancesUpTo(gap, problem, pose), share) < onAPoint * gap;
}

bool fitsAsPlaced(const Problem& problem, const Pose& pose) {
  constexpr double thickestWall = 0.1; // in radii; the downsampled clouds show any thicker one
  constexpr double nearlyAsMany = 0.9;
  const double gap = problem.target.gap();
  const auto countNear = [&](const Pose& tested) {
    const std::vector<double> distances = distancesUpTo(2 * gap, problem, tested);
    return static_cast<double>(
        std::count_if(distances.begin(), distances.end(),
                      [gap](double distance) { return distance < 1.5 * gap; }));
  };
  const double motion = motionOf(pose, problem.shape.radius);
  return motion > gap && motion < thickestWall * problem.shape.radius &&
         countNear(problem.start()) > nearlyAsMany * countNear(pose);
}

void matchSharedPoints(const Problem& problem, IcpResult& found) {
  IcpSettings settings = finalSettings(problem, found.pose);
  settings.maximumDistance = std::min(problem.maximumDistance, problem.target.gap());
  settings.searchRadius = 2 * problem.target.gap();
  iterate(problem, problem.sample, problem.fineCount, problem.target.exact(), settings, found);
}

void polish(const Problem& problem, double distance, IcpResult& found, double leastCutoff) {
  constexpr double sag = 0.02; // in voxels, whose centroids lie about this far off a curve
  const CloudSurface& fine = problem.target.fine();
  IcpSettings settings = finalSettings(problem, found.pose);
  settings.firstCutoff = std::max(fine.voxelSize(), distance) / 2;
  settings.leastCutoff = std::max(leastCutoff, sag * fine.voxelSize());
  settings.searchRadius = std::max(distance, 2 * fine.voxelSize());
  // By area, or the dense points near a scanner would outvote the rest.
  const Cloud part = voxelise(sharedPart(problem, found.pose, fine, settings.searchRadius),
                              fine.voxelSize() / found.pose.scale)
                         .centroids;
  iterate(problem, part, part.size(), fine, settings, found);
}

double supportOf(const Problem& problem, const Pose& pose, double cutoff) {
  const CloudSurface& fine = problem.target.fine();
  Icp icp(problem.executor, problem.model, problem.sample, problem.fineCount, problem.shape.radius,
          fine);
  IcpSettings settings;
  settings.searchRadius = cutoff + 2 * fine.voxelSize();
  icp.equationsAt(pose, settings);
  double support = 0;
  for (const double distance : icp.matchedDistances()) {
    support += tukeyWeight(distance, cutoff);
  }
  return support;
}

} // namespace transformfit
