#include "core/registration/search/Search.h"

#include "core/base/Text.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Adjoining.h"
#include "core/registration/judge/MeshVerdict.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/propose/FeaturePoses.h"
#include "core/registration/propose/Starts.h"
#include "core/registration/refine/Polish.h"
#include "core/registration/search/Alignment.h"
#include "core/registration/search/Finalists.h"
#include "core/registration/search/MeshSearch.h"
#include "core/registration/search/Placement.h"

namespace transformfit {
namespace {

/// More, since downsampled clouds cannot rank poses that only thin walls or details tell apart.
constexpr std::size_t finalistCountOnMesh = 12;

std::vector<Candidate> finalistsOf(const Problem& problem, const Scene& scene,
                                   const std::vector<Pose>& otherStarts,
                                   std::size_t finalistCount = finalistCountOnClouds) {
  return finalistsAmong(problem, scene, otherStarts,
                        otherStarts.empty() ? std::vector<Pose>() : featurePoses(problem, scene),
                        finalistCount);
}

/// Frees the scale of a rigid pose, and returns the result if it is far better. A doubtful pose is
/// no guide, so then the search is repeated.
std::optional<Pose> betterScaledThan(const Candidate& rigid, const Problem& problem,
                                     const Scene& scene, bool maySearch) {
  const Problem scaling = withScale(problem);
  std::vector<Candidate> freed{{{rigid.pose()}, {}}};
  refineDownsampled(scaling, scene, coarseIterations, freed);
  if (std::abs(std::log(freed[0].pose().scale)) > leastScaleWorthNaming / 2) {
    refineDownsampled(
        scaling, scene,
        {fineIterations.points, 2 * fineIterations.iterations, fineIterations.judgedPoints}, freed);
  }
  if (scene.isComparable() && scaleIfFarBetter(freed[0], rigid.score())) {
    return freed[0].pose();
  }
  const IcpResult& found = rigid.result;
  if (!maySearch || !(found.isWeak || found.sharedArea < smallOverlap || found.hasRival)) {
    return std::nullopt;
  }
  const std::vector<Pose> starts =
      alignedStarts(scaling.model, problem.shape, problem.target.shape());
  const Candidate best = finalistsOf(scaling, Scene(scaling, true), starts).front();
  return scaleIfFarBetter(best, scene.isComparable() ? rigid.score() : 0)
             ? std::optional(best.pose())
             : std::nullopt;
}

void requireLive(const Problem& problem, const Candidate& candidate) {
  if (candidate.hasCollapsed()) {
    // The inputs may have been swapped, so it does not say which.
    throw Error("The scale collapsed: one dataset shrank to " +
                formatNumber(candidate.result.pose.scale, 3) +
                " of its size, onto a part of the other. Set Transformation to Rigid, or give an "
                "InitialFit.");
  }
  if (!candidate.result.hasMatches) {
    throw noMatches(problem.maximumDistance, candidate.result);
  }
}

Alignment alignClouds(const Problem& problem, const Scene& scene,
                      const std::vector<Pose>& otherStarts) {
  const std::optional<Candidate> placed = unrivalledPlacement(problem, scene, otherStarts);
  Candidate chosen = judge(
      problem, scene, placed ? std::vector{*placed} : finalistsOf(problem, scene, otherStarts));
  if (problem.suggestsScale && problem.model.family == Family::Rigid) {
    if (const auto scaled = betterScaledThan(chosen, problem, scene, !otherStarts.empty())) {
      chosen.result.betterScale = scaled->scale;
    }
  }
  requireLive(problem, chosen);
  polish(problem, scene.target().spacing() * std::max(1.0, chosen.evidence.looseness()),
         chosen.result);
  requireLive(problem, chosen);
  return {chosen.result, chosen.score()};
}

Alignment alignWithMesh(const Problem& problem, const Scene& scene,
                        const std::vector<Pose>& otherStarts, const std::vector<Pose>& copyStarts) {
  const bool searches = !otherStarts.empty();
  std::vector<Candidate> coarse = finalistsOf(problem, scene, otherStarts, finalistCountOnMesh);
  constexpr double hopelessShare = 0.4;
  const double hopeless = hopelessShare * coarse.front().score();
  const auto isHopeless = [&](const Candidate& other) {
    return !other.isPlaced && other.score() < hopeless;
  };
  const auto rest =
      coarse.begin() + static_cast<std::ptrdiff_t>(std::min(finalistCountOnClouds, coarse.size()));
  coarse.erase(std::remove_if(rest, coarse.end(), isHopeless), coarse.end());
  for (const Pose& pose : copyStarts) {
    coarse.push_back({{pose}, {}, false, pose.scale});
  }
  auto meshScene = std::make_unique<MeshScene>(problem, scene);
  const std::vector<MeshCandidate> finalists = searchOnMesh(*meshScene, coarse, searches);
  if (finalists.empty()) {
    requireLive(problem, coarse.front());
    throw noMatches(problem.maximumDistance);
  }
  MeshCandidate chosen = judgeOnMesh(*meshScene, scene, finalists);
  IcpResult& found = chosen.fit.result;
  if (problem.suggestsScale && problem.model.family == Family::Rigid && found.isImperfect) {
    const Evidence evidence =
        Evidence::of(scene.source(), scene.target(), found.pose, fineIterations.judgedPoints);
    const auto scaled = betterScaledThan({found, {}, false, 1, evidence}, problem, scene,
                                         searches && !found.isConclusive);
    found.betterScale =
        scaled && !scene.isComparable()
            ? scaled->scale
            : scaleIfFarBetterOnMesh(*meshScene, chosen, scaled.value_or(found.pose));
  }
  return {found, 0, std::nullopt, chosen, std::move(meshScene)};
}

} // namespace

bool Alignment::beats(const Alignment& other) const {
  if (adjoins || other.adjoins) {
    return found.sharesPoints;
  }
  if (onMesh && other.onMesh) {
    return transformfit::beats(*meshScene, *onMesh, *other.meshScene, *other.onMesh);
  }
  if (pairing || other.pairing) {
    return pairing && !found.isWeak &&
           (!other.pairing || pairing->evidence > other.pairing->evidence + clearLead);
  }
  return found.sharesPoints != other.found.sharesPoints ? found.sharesPoints
                                                        : evidence > clearlyBetter * other.evidence;
}

void Alignment::polish(Samples all) {
  if (onMesh) {
    meshScene->polish(std::move(all), *onMesh);
    found = onMesh->fit.result;
    requireLive(meshScene->problem(), {found, {}, false, onMesh->startScale});
  }
}

Alignment alignSurfaces(const Problem& problem, const std::vector<Pose>& otherStarts,
                        const std::vector<Pose>& copyStarts) {
  const Scene scene(problem, !otherStarts.empty());
  Alignment alignment = problem.target.isMesh()
                            ? alignWithMesh(problem, scene, otherStarts, copyStarts)
                            : alignClouds(problem, scene, otherStarts);
  const IcpResult& found = alignment.found;
  const bool isSure =
      found.sharesPoints || !(isDoubtful(found) || found.isSymmetric || found.isImperfect);
  if (!isSure && motionOf(found.pose, problem.shape.radius) > furthestStay * problem.shape.radius &&
      adjoin(scene)) {
    Alignment staying{{{problem.shape.centre, problem.shape.centre}, found.iterations, true}};
    staying.found.sharedArea = 0;
    staying.adjoins = true;
    return staying;
  }
  return alignment;
}

} // namespace transformfit
