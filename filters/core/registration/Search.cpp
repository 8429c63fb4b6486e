#include "core/registration/Search.h"

#include "core/base/Text.h"
#include "core/registration/Poses.h"
#include "core/registration/Starts.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/propose/FeaturePoses.h"
#include "core/registration/refine/Polish.h"

namespace transformfit {
namespace {

constexpr Effort glance{200, 4, 250};
constexpr Effort scrutiny{600, 10, 1200};
constexpr std::size_t finalistCount = 6;

std::vector<Candidate> propose(const Problem& problem, const Scene& scene,
                               const std::vector<Pose>& otherStarts) {
  const Pose placement{problem.shape.centre, problem.shape.centre};
  const double radius = problem.shape.radius;
  const double apart = (problem.shape.centre - problem.target.shape().centre).norm();
  // As placed twice: a wide pull recovers from far off, but drags a partial overlap out of place.
  std::vector<Candidate> candidates{
      {{placement}, {0.2 * radius, false, 0, problem.maximumDistance}, true},
      {{placement}, {std::max(0.5 * radius, apart), true, 0, problem.maximumDistance}, true}};
  if (otherStarts.empty()) {
    return candidates;
  }
  candidates.push_back({{placement}, {}, true}); // It may be right as it is.
  for (const Pose& pose : otherStarts) {
    candidates.push_back({{pose}, {0.5 * pose.scale * radius, true}, false, pose.scale});
  }
  for (const Pose& pose : featurePoses(problem, scene)) {
    candidates.push_back({{pose}, {}, false, pose.scale});
  }
  return candidates;
}

/// Keeps the first of the live candidates that have come to one pose.
void dropRepeats(const Problem& problem, const Scene& scene, std::vector<Candidate>& candidates) {
  std::vector<Candidate> kept;
  for (const Candidate& candidate : candidates) {
    const auto same = std::find_if(kept.begin(), kept.end(), [&](const Candidate& other) {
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
void shortlist(const Problem& problem, const Scene& scene, std::vector<Candidate>& candidates) {
  std::stable_sort(candidates.begin(), candidates.end(), [](const auto& left, const auto& right) {
    return left.score() > right.score();
  });
  dropRepeats(problem, scene, candidates);
  const auto rest =
      candidates.begin() +
      static_cast<std::ptrdiff_t>(std::min<std::size_t>(finalistCount, candidates.size()));
  candidates.erase(std::remove_if(rest, candidates.end(),
                                  [](const Candidate& other) { return !other.isPlaced; }),
                   candidates.end());
}

std::vector<Candidate> finalistsOf(const Problem& problem, const Scene& scene,
                                   const std::vector<Pose>& otherStarts) {
  std::vector<Candidate> candidates = propose(problem, scene, otherStarts);
  pullIn(problem, scene, candidates);
  dropRepeats(problem, scene, candidates);
  if (candidates.size() > finalistCount) {
    settle(problem, scene, glance, candidates);
    shortlist(problem, scene, candidates);
  }
  settle(problem, scene, scrutiny, candidates);
  shortlist(problem, scene, candidates);
  return candidates;
}

/// Frees the scale of a rigid pose. A doubtful pose is no guide, so then the search is repeated.
std::optional<double> betterScaleThan(const Candidate& rigid, const Problem& problem,
                                      const Scene& scene, bool maySearch) {
  const Problem scaling = withScale(problem);
  std::vector<Candidate> freed{{{rigid.pose()}, {}}};
  settle(scaling, scene, glance, freed);
  if (std::abs(std::log(freed[0].pose().scale)) > leastScaleWorthNaming / 2) {
    settle(scaling, scene, {scrutiny.points, 2 * scrutiny.iterations, scrutiny.judgedPoints},
           freed);
  }
  const std::optional<double> scale =
      scene.isComparable() ? scaleIfFarBetter(freed[0], rigid.score()) : std::nullopt;
  const IcpResult& found = rigid.result;
  if (scale || !maySearch || !(found.isWeak || found.sharedArea < smallOverlap || found.hasRival)) {
    return scale;
  }
  const std::vector<Pose> starts =
      alignedStarts(scaling.model, problem.shape, problem.target.shape());
  return scaleIfFarBetter(finalistsOf(scaling, Scene(scaling, true), starts).front(),
                          scene.isComparable() ? rigid.score() : 0);
}

void requireLive(const Problem& problem, const Candidate& candidate) {
  if (candidate.hasCollapsed()) {
    throw Error("The scale collapsed to " + formatNumber(candidate.result.pose.scale, 3) +
                ": the Input shrank onto a part of the Target. Set Transformation to Rigid, or "
                "give an InitialFit.");
  }
  if (!candidate.result.hasMatches) {
    throw noMatches(problem.maximumDistance, candidate.result);
  }
}

} // namespace

std::string scaleAdvice(double scale) {
  return "The Target seems to be " + formatNumber(scale, 3) +
         " times the size of the Input: with that scale they fit far better. Set Transformation to "
         "Euclidean, or check the units.";
}

Error noMatches(double maximumDistance, const IcpResult& found) {
  return found.betterScale && maximumDistance == infinity
             ? Error("No points matched. " + scaleAdvice(*found.betterScale))
             : noMatches(maximumDistance);
}

Error noMatches(double maximumDistance) {
  return Error("No points matched" +
               (maximumDistance < infinity
                    ? " within the MaximumDistance of " + formatNumber(maximumDistance) +
                          ". Raise it or set it to 0, "
                    : std::string(". Check that the clouds overlap and have the same units, ")) +
               "or start closer with Start = Automatic or an InitialFit.");
}

IcpResult searchPose(const Problem& problem, const std::vector<Pose>& otherStarts) {
  const Scene scene(problem, !otherStarts.empty());
  Candidate chosen = judge(problem, scene, finalistsOf(problem, scene, otherStarts));
  if (problem.model.family == Family::Rigid) {
    chosen.result.betterScale = betterScaleThan(chosen, problem, scene, !otherStarts.empty());
  }
  requireLive(problem, chosen);
  polish(problem, scene.target().spacing() * std::max(1.0, chosen.evidence.looseness()),
         chosen.result);
  requireLive(problem, chosen);
  return chosen.result;
}

} // namespace transformfit
