#include "core/registration/search/MeshSearch.h"

#include "core/registration/judge/MeshVerdict.h"

namespace transformfit {
namespace {

struct Round {
  std::size_t points;
  int iterations;
  std::size_t fewestKept; ///< whatever they score, since few points leave a pose unfinished
  std::size_t mostKept;
  double reopening; ///< the factor by which a loose pose's kernel is widened for another try
};

constexpr Round firstRound{300, 16, 4, 32, 1};
constexpr Round secondRound{2500, 25, 1, 24, infinity};
constexpr Round lastRound{30000, 12, 1, 24, 4};
constexpr Round lastRoundAlone{8000, 12, 1, 1, 4};

/// Which side of the mesh the scanner saw is unknown.
void addWithEachSide(const MeshScene& scene, MeshCandidate candidate,
                     std::vector<MeshCandidate>& candidates) {
  candidate.fit.cutoff = scene.band();
  if (candidate.origin != MeshCandidate::Proposed) {
    candidate.fit.limit = scene.problem().maximumDistance;
  }
  for (const int side : {1, -1, 0}) {
    candidate.fit.side = side;
    if (side == 1 ||
        (!scene.isSideKnown() && (side != 0 || candidate.origin == MeshCandidate::AsGiven))) {
      candidates.push_back(candidate);
    }
  }
}

/// The best few again, for a scan of both faces of a wall or with misleading normals; and for a
/// copy of a flat or extruded sheet, which only its borders hold.
std::vector<MeshCandidate> withFewerRules(const MeshScene& scene,
                                          const std::vector<MeshCandidate>& candidates) {
  std::vector<MeshCandidate> others;
  for (std::size_t i = 0; i < std::min(firstRound.fewestKept, candidates.size()); ++i) {
    MeshCandidate other = candidates[i];
    other.origin = std::min(other.origin, MeshCandidate::Placed);
    other.fit.cutoff = scene.band();
    other.fit.searchedAt.reset();
    if (!scene.surface().mesh().isClosed()) {
      others.push_back(other);
      others.back().fit.bordersPull = true;
    }
    if (!scene.isSideKnown()) {
      other.fit.side = 0;
      others.push_back(other);
    }
  }
  return others;
}

bool isSame(const MeshScene& scene, const MeshFit& fit, const MeshFit& other, double noise) {
  // The two faces of a thin wall are close, but different answers.
  const bool isAlike = fit.side == other.side && fit.bordersPull == other.bordersPull;
  return scene.distanceBetween(fit.pose(), other.pose()) <
         (isAlike ? scene.leastDifference(noise) / 2 : 2 * noise);
}

void dropRepeats(const MeshScene& scene, double noise, std::vector<MeshCandidate>& candidates) {
  std::vector<MeshCandidate> kept;
  for (MeshCandidate& candidate : candidates) {
    const auto same = std::find_if(kept.begin(), kept.end(), [&](const MeshCandidate& other) {
      return isSame(scene, candidate.fit, other.fit, noise);
    });
    if (same == kept.end()) {
      kept.push_back(std::move(candidate));
    } else {
      same->origin = std::max(same->origin, candidate.origin);
    }
  }
  candidates = std::move(kept);
}

/// The few points of the round before may have left a weakly held motion far outside the kernel.
/// A wide one brings it back, but clutter can drag that away, so both are tried.
std::vector<MeshCandidate> reopened(const MeshScene& scene, const Round& round,
                                    const std::vector<MeshCandidate>& candidates) {
  constexpr std::ptrdiff_t fewestToPull = 3;
  std::vector<MeshCandidate> others;
  for (const MeshCandidate& candidate : candidates) {
    const MeshFit& fit = candidate.fit;
    const auto isOutside = [&](const MeshMatch& match) {
      return match.distance > fit.cutoff && match.distance < infinity;
    };
    if (fit.cutoff < scene.band() / 2 &&
        std::count_if(fit.matches.begin(), fit.matches.end(), isOutside) >= fewestToPull &&
        scene.icp().modesOf(fit).information[0] < holdingInformation) {
      MeshCandidate& other = others.emplace_back(candidate);
      other.fit.cutoff = std::min(scene.band(), round.reopening * fit.cutoff);
      other.origin = std::min(other.origin, MeshCandidate::Placed);
    }
  }
  return others;
}

void refineAll(const MeshScene& scene, const Round& round, std::vector<MeshCandidate>& candidates) {
  const auto refine = [&](Executor& executor, MeshCandidate& candidate) {
    MeshFit& fit = candidate.fit;
    scene.takeLeastMotion(fit);
    if (candidate.origin == MeshCandidate::AsGiven && fit.matches.empty()) {
      scene.measure(executor, fit, round.points);
      scene.icp().narrowToNoise(fit);
    } else {
      constexpr double widening = 3; // for the error that fewer points have left
      fit.cutoff = std::max(fit.cutoff, std::min(scene.band(), widening * fit.cutoff));
    }
    scene.icp().refine(executor, fit, round.points, round.iterations);
    scene.takeLeastMotion(fit);
    scene.measure(executor, fit, round.points);
  };
  Executor& executor = scene.problem().executor;
  if (round.points > secondRound.points) {
    for (MeshCandidate& candidate : candidates) {
      refine(executor, candidate);
    }
  } else {
    executor.forEach(candidates.size(),
                     [&](std::size_t i) { refine(serialExecutor(), candidates[i]); });
  }
  candidates.erase(std::remove_if(candidates.begin(), candidates.end(),
                                  [&](const MeshCandidate& other) {
                                    return !other.isLive() || !scene.problem().admits(other.pose());
                                  }),
                   candidates.end());
}

/// Sorts them by their likelihood at the noise of the best, and drops those that it clearly beats.
void rank(const MeshScene& scene, const Round& round, std::vector<MeshCandidate>& candidates) {
  if (candidates.empty()) {
    return;
  }
  const auto sortAt = [&](std::optional<double> noise) {
    for (MeshCandidate& candidate : candidates) {
      candidate.likelihood = {candidate.fit, noise.value_or(scene.noiseOf(candidate.fit)),
                              scene.band()};
    }
    std::stable_sort(candidates.begin(), candidates.end(), [](const auto& left, const auto& right) {
      return left.likelihood.total > right.likelihood.total;
    });
  };
  sortAt(std::nullopt);
  const double noise = scene.noiseOf(candidates.front().fit);
  sortAt(noise);
  dropRepeats(scene, noise, candidates);

  const MeshCandidate& best = candidates.front();
  std::vector<MeshCandidate> kept;
  std::array<bool, 3> hasOrigin{};
  for (const MeshCandidate& candidate : candidates) {
    const bool isInTheRunning = kept.size() < round.fewestKept ||
                                (kept.size() < round.mostKept && isClose(scene, candidate, best));
    if (isInTheRunning || (!hasOrigin.at(candidate.origin) && mayStay(scene, candidate, best))) {
      kept.push_back(candidate);
      hasOrigin.at(candidate.origin) = true;
    }
  }
  candidates = std::move(kept);
}

/// The best poses under the mesh's near symmetries, which the downsampled clouds cannot tell apart.
std::vector<MeshCandidate> nearlySymmetricTo(const MeshScene& scene,
                                             const std::vector<MeshCandidate>& candidates) {
  constexpr std::size_t manySymmetries = 30; // Those of the best then reach the second.
  const std::size_t count = scene.symmetries().near().size() > manySymmetries ? 1 : 2;
  std::vector<MeshCandidate> all = candidates;
  for (std::size_t i = 0; i < std::min(count, candidates.size()); ++i) {
    for (const Symmetry& symmetry : scene.symmetries().near()) {
      MeshFit fit = followedBy(candidates[i].fit, symmetry);
      fit.cutoff = scene.band();
      fit.limit = infinity;
      scene.takeLeastMotion(fit);
      const auto isKnown = [&](const MeshCandidate& other) {
        return other.fit.side == fit.side &&
               scene.distanceBetween(other.pose(), fit.pose()) < scene.spacing();
      };
      if (std::none_of(all.begin(), all.end(), isKnown)) {
        all.push_back({fit, MeshCandidate::Proposed, candidates[i].startScale});
      }
    }
  }
  return {all.begin() + static_cast<std::ptrdiff_t>(candidates.size()), all.end()};
}

/// ICP stops on the wrong face of a wall that is thicker than the band, and anywhere along a rail.
void addBeyondTheBand(const MeshScene& scene, const MeshCandidate& from,
                      std::vector<MeshCandidate>& candidates) {
  constexpr double widestKernel = 1.5; // in radii
  constexpr int stepsEachWay = 4;
  const Problem& problem = scene.problem();
  const double radius = problem.shape.radius;
  const auto add = [&](const Pose& pose, int side, double cutoff) {
    candidates.push_back({{{pose}, side, from.fit.bordersPull, infinity, cutoff},
                          MeshCandidate::Proposed,
                          from.startScale});
  };
  for (const int side : {1, -1}) {
    add(from.pose(), side, widestKernel * radius);
    for (const MeshMatch& match : from.fit.matches) { // Clutter would drag so wide a kernel away.
      candidates.back().fit.anchors.push_back(match.distance < from.fit.cutoff);
    }
  }
  const Modes modes = scene.icp().modesOf(from.fit);
  const double stride = from.pose().scale * std::min(scene.band(), radius / 2);
  for (int mode = 0;
       mode < modes.information.size() && modes.information[mode] < holdingInformation; ++mode) {
    for (int step = -stepsEachWay; step <= stepsEachWay; ++step) {
      if (step != 0) {
        add(slid(from.pose(), step * stride * modes.motions.col(mode), from.pose().scale * radius,
                 problem.model),
            from.fit.side, scene.band());
      }
    }
  }
}

void admit(const MeshScene& scene, const Round& round, std::vector<MeshCandidate> others,
           std::vector<MeshCandidate>& candidates) {
  refineAll(scene, round, others);
  std::move(others.begin(), others.end(), std::back_inserter(candidates));
  rank(scene, round, candidates);
}

} // namespace

std::vector<MeshCandidate> searchOnMesh(const MeshScene& scene,
                                        const std::vector<PoseCandidate>& coarse, bool searches) {
  const Vector3& centre = scene.problem().shape.centre;
  std::vector<MeshCandidate> starts;
  addWithEachSide(scene, {{{{centre, centre}}}, MeshCandidate::AsGiven}, starts);
  for (const PoseCandidate& start : coarse) {
    if (start.isLive()) {
      addWithEachSide(scene,
                      {{start.result},
                       start.isPlaced ? MeshCandidate::Placed : MeshCandidate::Proposed,
                       start.startScale},
                      starts);
    }
  }
  std::vector<MeshCandidate> candidates;
  admit(scene, firstRound, std::move(starts), candidates);
  admit(scene, firstRound, withFewerRules(scene, candidates), candidates);
  if (searches && !candidates.empty()) {
    if (!isComplete(candidates.front()) && isTight(scene, candidates.front())) {
      std::vector<MeshCandidate> others;
      for (std::size_t i = 0; i < std::min<std::size_t>(2, candidates.size()); ++i) {
        addBeyondTheBand(scene, candidates[i], others);
      }
      admit(scene, firstRound, std::move(others), candidates);
    }
    admit(scene, firstRound, nearlySymmetricTo(scene, candidates), candidates);
  }
  refineAll(scene, secondRound, candidates);
  admit(scene, secondRound, reopened(scene, secondRound, candidates), candidates);
  // Where the shapes differ by more than the noise, more points tell no more.
  if (!candidates.empty() && isTight(scene, candidates.front())) {
    const Round& round = candidates.size() > 1 ? lastRound : lastRoundAlone;
    refineAll(scene, round, candidates);
    admit(scene, round, reopened(scene, round, candidates), candidates);
  }
  return candidates;
}

} // namespace transformfit
