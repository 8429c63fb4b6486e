#include "core/registration/Search.h"

#include "core/Quantile.h"
#include "core/Text.h"

namespace transformfit {
namespace {

constexpr std::size_t finalistCount = 4;

/// Whether two rotations differ by more than 30 degrees.
bool turnsFar(const Matrix3& rotation, const Matrix3& from) {
  return (rotation * from.transpose()).trace() < 1 + 2 * std::cos(pi / 6);
}

struct Candidate {
  IcpResult result;
  IcpSettings settings;
  bool isAsPlaced = false;
  double startScale = 1;
  Score score{};

  bool hasCollapsed() const { return !(result.pose.scale > startScale / 4); }
  bool hasStayed() const {
    return isAsPlaced && !turnsFar(result.pose.rotation, Matrix3::Identity());
  }
  bool isLive() const { return result.hasMatches && !hasCollapsed(); }
};

std::vector<Candidate> firstCandidates(const Problem& problem, const std::vector<Pose>& others) {
  const Pose asPlaced{problem.shape.centre, problem.shape.centre};
  const double radius = problem.shape.radius;
  const double apart = (problem.shape.centre - problem.target.shape().centre).norm();
  // As placed twice: a wide pull recovers from far off, but drags a partial overlap out of place.
  std::vector<Candidate> candidates{
      {{asPlaced}, {0.2 * radius, false, 0, problem.maximumDistance}, true},
      {{asPlaced}, {std::max(0.5 * radius, apart), true, 0, problem.maximumDistance}, true}};
  for (const Pose& pose : others) {
    candidates.push_back({{pose}, {0.5 * pose.scale * radius, true}, false, pose.scale});
  }
  return candidates;
}

void iterate(const Problem& problem, Executor& executor, std::size_t level, const Surface& surface,
             Candidate& candidate) {
  const IcpResult before = candidate.result;
  candidate.result =
      problem.icp(executor, level, surface).run(candidate.result.pose, candidate.settings);
  candidate.result.iterations += before.iterations;
  candidate.result.hasRival = before.hasRival;
}

/// Several candidates share the threads among them; a single one takes them all.
template <typename Step>
void forEachCandidate(const Problem& problem, std::vector<Candidate>& candidates,
                      const Step& step) {
  if (candidates.size() == 1) {
    step(problem.executor, candidates[0]);
  } else {
    problem.executor.forEach(candidates.size(),
                             [&](std::size_t i) { step(serialExecutor(), candidates[i]); });
  }
}

void runLevel(const Problem& problem, std::size_t level, std::vector<Candidate>& candidates) {
  const CloudSurface& surface = problem.target.level(level);
  const double voxel = surface.voxelSize();
  forEachCandidate(problem, candidates, [&](Executor& executor, Candidate& candidate) {
    if (level > 0) {
      candidate.settings.reach = voxel;
      candidate.settings.pullsOverEdges = false;
    }
    candidate.settings.finestScale = (level == 0 ? 0.4 : 0.1) * voxel;
    iterate(problem, executor, level, surface, candidate);
  });
}

/// Scores on the points of `sampleLevel`, sorts by coverage, and returns a score's sampling error.
double rank(const Problem& problem, std::size_t level, std::size_t sampleLevel,
            std::vector<Candidate>& candidates) {
  // All are judged by the standard of the tightest.
  double tolerance = infinity;
  for (const Candidate& candidate : candidates) {
    if (candidate.isLive()) {
      tolerance = std::min(tolerance, candidate.result.robustScale / candidate.result.pose.scale);
    }
  }
  forEachCandidate(problem, candidates, [&](Executor& executor, Candidate& candidate) {
    candidate.score = candidate.isLive()
                          ? problem.icp(executor, sampleLevel, problem.target.level(level))
                                .score(candidate.result.pose, tolerance)
                          : Score{-1, -1};
  });
  std::stable_sort(candidates.begin(), candidates.end(), [](const auto& left, const auto& right) {
    return left.score.coverage > right.score.coverage;
  });
  return 0.8 / std::sqrt(std::min(problem.levelSizes.at(sampleLevel), problem.sample.size()));
}

/// The pose with the most coverage, unless one near the placement agrees as well where it overlaps:
/// a symmetric object must not flip over, nor a partial overlap slide shut, for the sake of more.
Candidate choose(const Problem& problem, std::vector<Candidate> finalists) {
  if (finalists.size() == 1) {
    return finalists.front();
  }
  const double margin = rank(problem, 1, 2, finalists);
  constexpr double leastCoverage = 0.25;
  const Candidate* best = &finalists.front();
  for (const Candidate& other : finalists) {
    const bool coversEnough =
        other.score.coverage > std::min(leastCoverage, best->score.coverage - margin);
    // Points along an edge match a little worse, which a partial overlap is not to blame for.
    const double offEdge = 1 - other.score.coverage / other.score.agreement;
    const double slack = (best->hasStayed() ? 0 : margin) + 0.15 * offEdge;
    if (other.hasStayed() && coversEnough &&
        other.score.agreement > best->score.agreement - slack) {
      best = &other;
    }
  }
  Candidate chosen = *best;
  chosen.result.hasRival =
      !best->hasStayed() &&
      std::any_of(finalists.begin(), finalists.end(), [&](const Candidate& other) {
        return turnsFar(other.result.pose.rotation, best->result.pose.rotation) &&
               other.score.coverage > best->score.coverage - margin / 2;
      });
  return chosen;
}

/// The best distinct poses, and always those that began as placed.
std::vector<Candidate> finalistsOf(const Problem& problem, const std::vector<Candidate>& sorted) {
  std::vector<Candidate> finalists;
  for (const Candidate& candidate : sorted) {
    const Pose& pose = candidate.result.pose;
    const auto same = std::find_if(finalists.begin(), finalists.end(), [&](const Candidate& kept) {
      const Pose& other = kept.result.pose;
      const Matrix3 change = pose.scale * pose.rotation - other.scale * other.rotation;
      return (pose.position - other.position).norm() + problem.shape.radius * change.norm() <
             problem.target.level(0).voxelSize() / 2;
    });
    if (same != finalists.end()) {
      same->isAsPlaced = same->isAsPlaced || (candidate.isAsPlaced && candidate.isLive());
    } else if (finalists.empty() ||
               (candidate.isLive() && (finalists.size() < finalistCount || candidate.isAsPlaced))) {
      finalists.push_back(candidate);
    }
  }
  return finalists;
}

void requireLive(const Problem& problem, const Candidate& candidate) {
  if (candidate.hasCollapsed()) {
    throw Error("The scale collapsed to " + formatNumber(candidate.result.pose.scale, 3) +
                ": the Input shrank onto a part of the Target. Set Transformation to Rigid, or "
                "give an InitialFit.");
  }
  if (!candidate.result.hasMatches) {
    throw noMatches(problem.maximumDistance);
  }
}

/// Whether this share of the source's points fall on points of the target, as a copy's do.
bool sharesPoints(const Problem& problem, const Pose& pose, double share) {
  std::vector<double> distances(std::min<std::size_t>(200, problem.sample.size()));
  forEachIndex(problem.executor, distances.size(), 25, [&](std::size_t i) {
    const Vector3 point = pose(problem.sample[i]);
    std::size_t element = 0;
    distances[i] =
        (problem.target.exact().closestWithin(point, problem.target.gap(), element) - point).norm();
  });
  return quantileOf(distances, share) < 0.3 * problem.target.gap();
}

constexpr std::size_t finestLevel = 2;

IcpSettings finalSettings(const Problem& problem, const Pose& pose) {
  const double rounding = 1e-12 * problem.shape.radius * pose.scale + 1e-13 * pose.position.norm();
  return {0, false, rounding, problem.maximumDistance, 0.005, 60};
}

void matchSharedPoints(const Problem& problem, Candidate& best) {
  best.settings = finalSettings(problem, best.result.pose);
  best.settings.maximumDistance = std::min(problem.maximumDistance, problem.target.gap());
  iterate(problem, problem.executor, finestLevel, problem.target.exact(), best);
  best.result.sharesPoints = true;
}

void refine(const Problem& problem, Candidate& best) {
  const Target& target = problem.target;
  const CloudSurface& finest = target.level(finestLevel);
  best.settings = finalSettings(problem, best.result.pose);
  best.settings.reach = finest.voxelSize() / 2;
  if (target.isMesh()) {
    iterate(problem, problem.executor, finestLevel, target.exact(), best);
    return;
  }
  best.settings.finestScale = 0.02 * finest.voxelSize();
  iterate(problem, problem.executor, finestLevel, finest, best);
  if (best.isLive() && sharesPoints(problem, best.result.pose, 0.3)) {
    matchSharedPoints(problem, best);
  }
}

} // namespace

Error noMatches(double maximumDistance) {
  return Error("No points matched" +
               (maximumDistance < infinity
                    ? " within the MaximumDistance of " + formatNumber(maximumDistance) +
                          ". Raise it or set it to 0, "
                    : std::string(". Check that the clouds overlap and have the same units, ")) +
               "or start closer with Start = Automatic or an InitialFit.");
}

std::optional<IcpResult> findCopy(const Problem& problem, std::vector<Pose> poses, bool mayGoFar) {
  std::stable_sort(poses.begin(), poses.end(), [](const Pose& left, const Pose& right) {
    return left.rotation.trace() > right.rotation.trace();
  });
  for (const Pose& pose : poses) {
    const bool isNear = !turnsFar(pose.rotation, Matrix3::Identity()) &&
                        (pose.position - pose.pivot).norm() <
                            std::min(problem.shape.radius, problem.maximumDistance);
    // The least turned is always tried, since a cube has no principal axes to align.
    if ((mayGoFar || isNear) && (&pose == poses.data() || sharesPoints(problem, pose, 0.9))) {
      Candidate copy{{pose}, {}, false, pose.scale};
      matchSharedPoints(problem, copy);
      if (copy.isLive() && sharesPoints(problem, copy.result.pose, 0.9)) {
        return copy.result;
      }
    }
  }
  return std::nullopt;
}

IcpResult searchPose(const Problem& problem, const std::vector<Pose>& otherStarts) {
  std::vector<Candidate> candidates = firstCandidates(problem, otherStarts);
  runLevel(problem, 0, candidates);
  rank(problem, 0, 0, candidates);
  requireLive(problem, candidates.front());
  candidates = finalistsOf(problem, candidates);
  runLevel(problem, 1, candidates);
  Candidate best = choose(problem, std::move(candidates));
  requireLive(problem, best);
  refine(problem, best);
  requireLive(problem, best);
  return best.result;
}

} // namespace transformfit
