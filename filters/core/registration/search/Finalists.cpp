#include "core/registration/search/Finalists.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Verdict.h"

namespace transformfit {
namespace {

// Kernel scales, in radii.
constexpr double narrowStart = 0.2;
constexpr double wideStart = 0.5;
// In spacings.
constexpr double coarseGate = 0.6;
constexpr double fineGate = 0.3;

std::vector<PoseCandidate> propose(const Problem& problem, const std::vector<Pose>& otherStarts,
                                   const std::vector<Pose>& ofFeatures) {
  const Pose placement = problem.start();
  const double radius = problem.shape.radius;
  const double apart = (problem.shape.centre - problem.target.shape().centre).norm();
  // The placement gets both: a wide kernel recovers from far off, but drags a partial overlap out
  // of place.
  std::vector<PoseCandidate> candidates{
      {{placement}, {narrowStart * radius, false, 0, problem.maximumDistance}, true},
      {{placement}, {std::max(wideStart * radius, apart), true, 0, problem.maximumDistance}, true}};
  candidates.push_back({{placement}, {}, true}); // It may be right as it is.
  for (const Pose& pose : otherStarts) {
    candidates.push_back(startFromAfar(problem, pose));
  }
  for (const Pose& pose : ofFeatures) {
    candidates.push_back({{pose}, {}, false, pose.scale});
  }
  return candidates;
}

/// Refines each pose twice. Where little overlaps, the rest of a scan pulls an open kernel away
/// from the optimum that a gated one keeps. But that one also clings to a part of a warped scan, so
/// it only replaces a weak result, and must be far better.
void refineBothWays(const Problem& problem, const Scene& scene, Effort effort, double gate,
                    std::vector<PoseCandidate>& candidates) {
  std::vector<PoseCandidate> gated = candidates;
  refineDownsampled(problem, scene, effort, candidates);
  effort.gate = gate;
  refineDownsampled(problem, scene, effort, gated);
  for (std::size_t i = 0; i < gated.size(); ++i) {
    if (gated[i].score() > farBetter * candidates[i].score() &&
        (!candidates[i].isLive() || isWeak(candidates[i].evidence))) {
      candidates[i] = gated[i];
    }
  }
}

/// Keeps the first of the live candidates that have come to one pose.
void dropRepeats(const Problem& problem, const Scene& scene,
                 std::vector<PoseCandidate>& candidates) {
  std::vector<PoseCandidate> kept;
  for (const PoseCandidate& candidate : candidates) {
    const auto same = std::find_if(kept.begin(), kept.end(), [&](const PoseCandidate& other) {
      return other.isLive() && distanceBetween(candidate.pose(), other.pose(),
                                               problem.shape.radius) < scene.source().spacing();
    });
    if (same != kept.end()) {
      same->isPlaced = same->isPlaced || (candidate.isPlaced && candidate.isLive());
    } else if (kept.empty() || candidate.isLive()) {
      kept.push_back(candidate);
    }
  }
  candidates = std::move(kept);
}

/// Sorts by evidence, and keeps the best distinct poses and those that began as placed.
void shortlist(const Problem& problem, const Scene& scene, std::size_t finalistCount,
               std::vector<PoseCandidate>& candidates) {
  std::stable_sort(candidates.begin(), candidates.end(), [](const auto& left, const auto& right) {
    return left.score() > right.score();
  });
  dropRepeats(problem, scene, candidates);
  const auto rest =
      candidates.begin() +
      static_cast<std::ptrdiff_t>(std::min<std::size_t>(finalistCount, candidates.size()));
  candidates.erase(std::remove_if(rest, candidates.end(),
                                  [](const PoseCandidate& other) { return !other.isPlaced; }),
                   candidates.end());
}

/// Features say little along a corridor, and ICP stops anywhere in it. So these go on from a pose
/// in steps, along the motions that the surfaces hardly resist.
std::vector<PoseCandidate> slidFrom(const Problem& problem, const Scene& scene,
                                    const PoseCandidate& from) {
  constexpr int stepsEachWay = 6;
  const double stride = std::max(3 * scene.target().spacing(),
                                 from.pose().scale * problem.shape.radius / stepsEachWay);
  Icp icp(problem.executor, problem.model, scene.source().points(), coarseIterations.points,
          problem.shape.radius, scene.target());
  std::vector<PoseCandidate> slid;
  for (int step = 1; step <= stepsEachWay; ++step) {
    const auto moves = icp.loosestMoves(from.pose(), 2 * scene.target().spacing(), step * stride);
    if (moves.empty()) {
      break;
    }
    for (const Pose& pose : moves.front()) {
      slid.push_back({{pose}, {}, false, from.startScale});
    }
  }
  return slid;
}

} // namespace

PoseCandidate startFromAfar(const Problem& problem, const Pose& pose) {
  return {{pose}, {wideStart * pose.scale * problem.shape.radius, true}, false, pose.scale};
}

std::vector<PoseCandidate> finalistsAmong(const Problem& problem, const Scene& scene,
                                          const std::vector<Pose>& otherStarts,
                                          const std::vector<Pose>& ofFeatures,
                                          std::size_t finalistCount) {
  std::vector<PoseCandidate> candidates = propose(problem, otherStarts, ofFeatures);
  attract(problem, scene, candidates);
  dropRepeats(problem, scene, candidates);
  if (candidates.size() > finalistCount) {
    refineBothWays(problem, scene, coarseIterations, coarseGate, candidates);
    shortlist(problem, scene, finalistCount, candidates);
  }
  if (!otherStarts.empty() && !problem.target.isMesh()) {
    std::vector<PoseCandidate> slid;
    for (std::size_t i = 0;
         i < std::min<std::size_t>(2, candidates.size()) && candidates[i].isLive(); ++i) {
      const std::vector<PoseCandidate> more = slidFrom(problem, scene, candidates[i]);
      slid.insert(slid.end(), more.begin(), more.end());
    }
    refineBothWays(problem, scene, coarseIterations, coarseGate, slid);
    candidates.insert(candidates.end(), slid.begin(), slid.end());
    shortlist(problem, scene, finalistCount, candidates);
  }
  refineBothWays(problem, scene, fineIterations, fineGate, candidates);
  shortlist(problem, scene, finalistCount, candidates);
  return candidates;
}

} // namespace transformfit
