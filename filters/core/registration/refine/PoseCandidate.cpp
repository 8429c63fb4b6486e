#include "core/registration/refine/PoseCandidate.h"

namespace transformfit {
namespace {

/// Several candidates share the threads among them; a single one takes them all.
void forEachCandidate(Executor& executor, std::vector<PoseCandidate>& candidates,
                      const std::function<void(Executor&, PoseCandidate&)>& step) {
  if (candidates.size() == 1) {
    step(executor, candidates[0]);
  } else {
    executor.forEach(candidates.size(),
                     [&](std::size_t i) { step(serialExecutor(), candidates[i]); });
  }
}

void iterate(Icp icp, const IcpSettings& settings, PoseCandidate& candidate) {
  const int before = candidate.result.iterations;
  candidate.result = icp.run(candidate.pose(), settings);
  candidate.result.iterations += before;
}

} // namespace

void attract(const Problem& problem, const Scene& scene, std::vector<PoseCandidate>& candidates) {
  // A coarse surface has a wide basin.
  constexpr double coarsePoints = 400;
  constexpr std::size_t movedPoints = 130;
  constexpr double leastWidening = 1.3; // Less is not worth another grid.
  constexpr double leastCutoff = 0.4;   // in voxels, whose planes are no more exact
  const DownsampledCloud& target = scene.target();
  const auto size = static_cast<double>(std::min(scene.source().size(), target.size()));
  const double widening = std::max(1.0, std::sqrt(size / coarsePoints));
  const CloudSurface coarse(widening > leastWidening
                                ? voxelise(target.points(), widening * target.spacing())
                                : Voxels{target.points(), {}, target.spacing()},
                            problem.model.dimension);
  forEachCandidate(problem.executor, candidates, [&](Executor& executor, PoseCandidate& candidate) {
    if (candidate.pull.firstCutoff > 0) {
      candidate.pull.leastCutoff = leastCutoff * coarse.voxelSize();
      // There are many other starts, and one of them is usually near.
      candidate.pull.iterationLimit = candidate.isPlaced ? 30 : 10;
      const std::size_t count = (candidate.isPlaced ? 2 : 1) * movedPoints;
      iterate(
          {executor, problem.model, scene.source().points(), count, problem.shape.radius, coarse},
          candidate.pull, candidate);
    }
  });
}

void refineDownsampled(const Problem& problem, const Scene& scene, const Effort& effort,
                       std::vector<PoseCandidate>& candidates) {
  // Kernel scales in spacings: from the error of a proposal, to that of the planes.
  constexpr double firstScale = 1.5;
  constexpr double lastScale = 0.1;
  constexpr double tolerance = 0.05; // enough to rank poses
  const DownsampledCloud& source = scene.source();
  const DownsampledCloud& target = scene.target();
  // A larger source needs more points to have as many on the target.
  const std::size_t count = std::max(effort.points, effort.points * source.size() / target.size());
  forEachCandidate(problem.executor, candidates, [&](Executor& executor, PoseCandidate& candidate) {
    if (!candidate.isLive()) {
      return;
    }
    const double spacing = target.spacing();
    IcpSettings settings;
    settings.firstCutoff = firstScale * spacing;
    settings.leastCutoff = lastScale * spacing;
    settings.maximumDistance =
        std::min(effort.gate * spacing, candidate.isPlaced ? problem.maximumDistance : infinity);
    settings.tolerance = tolerance;
    settings.iterationLimit = effort.iterations;
    // Far matches would widen the noise, and with it drag a small overlap out of place.
    settings.searchRadius = 3 * std::max(spacing, candidate.pose().scale * source.spacing());
    iterate({executor, problem.model, source.points(), count, problem.shape.radius, target},
            settings, candidate);
    candidate.result.hasMatches = candidate.result.hasMatches && problem.admits(candidate.pose());
    candidate.evidence = Evidence::of(source, target, candidate.pose(), effort.judgedPoints);
  });
}

} // namespace transformfit
