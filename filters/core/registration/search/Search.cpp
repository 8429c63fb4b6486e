#include "core/registration/search/Search.h"

#include "core/base/Text.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Adjoining.h"
#include "core/registration/judge/Doubt.h"
#include "core/registration/judge/MeshVerdict.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/propose/AxisPoses.h"
#include "core/registration/propose/FeaturePoses.h"
#include "core/registration/refine/Polish.h"
#include "core/registration/search/Finalists.h"
#include "core/registration/search/MeshSearch.h"
#include "core/registration/search/Placement.h"

namespace transformfit {
namespace {

/// More than between clouds: only the mesh can rank poses that differ by a thin wall or a detail.
constexpr std::size_t finalistCountOnMesh = 12;

Evidence evidenceOf(const Scene& scene, const Pose& pose) {
  return Evidence::of(scene.source(), scene.target(), pose, fineIterations.judgedPoints);
}

std::vector<PoseCandidate> finalistsOf(const Problem& problem, const Scene& scene,
                                       const std::vector<Pose>& otherStarts,
                                       std::size_t finalistCount = finalistCountOnClouds) {
  return finalistsAmong(problem, scene, otherStarts,
                        otherStarts.empty() ? std::vector<Pose>() : featurePoses(problem, scene),
                        problem.detail * finalistCount);
}

/// The pose with its scale set free, if that is far better.
std::optional<Pose> betterScaledThan(const Pose& rigid, const Problem& problem,
                                     const Scene& scene) {
  if (problem.model.family != Family::Rigid || !scene.isComparable()) {
    return std::nullopt;
  }
  const Problem scaling = withScale(problem);
  std::vector<PoseCandidate> freed{{{rigid}, {}}};
  refineDownsampled(scaling, scene, coarseIterations, freed);
  if (std::abs(std::log(freed[0].pose().scale)) < leastScaleWorthNaming / 2) {
    return std::nullopt;
  }
  refineDownsampled(
      scaling, scene,
      {fineIterations.points, 2 * fineIterations.iterations, fineIterations.judgedPoints}, freed);
  return scaleIfFarBetter(freed[0], evidenceOf(scene, rigid).total())
             ? std::optional(freed[0].pose())
             : std::nullopt;
}

std::optional<Error> failureOf(const Problem& problem, const IcpResult& result, double startScale) {
  if (PoseCandidate{result, {}, false, startScale}.hasCollapsed()) {
    // The inputs may have been swapped, so it does not say which.
    return Error("The scale collapsed: one dataset shrank to " +
                 formatNumber(result.pose.scale, 3) +
                 " of its size, onto a part of the other. Set Transformation to Rigid, or give an "
                 "InitialFit.");
  }
  return result.hasMatches ? std::nullopt : std::optional(noMatches(problem.maximumDistance));
}

/// The optimum that lies nearest to the start, found with a kernel that begins narrow.
IcpResult nearestOptimum(const Problem& problem) {
  constexpr double distance = 0.03; // in radii
  IcpResult result{problem.start()};
  polish(problem, distance * problem.shape.radius, result);
  return result;
}

/// A partial overlap has an optimum for each width of the kernel. A loose pose may have been
/// dragged off by the rest of the scan, and gets a narrower one. A tight pose may cling to one part
/// of a warped scan, and gets a wider one. Returns the evidence of the pose that is kept.
Evidence polishOtherWay(const Problem& problem, const Scene& scene, IcpResult& found) {
  constexpr double factor = 4;
  constexpr double moreArea = 1.1;
  const Evidence before = evidenceOf(scene, found.pose);
  IcpResult other = found;
  if (isTight(before)) {
    polish(problem, 1.5 * factor * found.cutoff, other, factor * found.cutoff);
    polish(problem, 2 * found.cutoff, other);
  } else {
    Problem gated = problem;
    gated.maximumDistance = std::min(problem.maximumDistance, found.cutoff / factor);
    polish(gated, 0, other);
    polish(problem, 0, other);
  }
  const Evidence after = evidenceOf(scene, other.pose);
  const bool isBetter =
      isTight(before)
          ? std::max(farBetter, after.agreeing.back() / before.agreeing.back()) * after.total() >
                    before.total() &&
                after.agreeing.back() > moreArea * before.agreeing.back()
          : after.total() > farBetter * before.total();
  if (!other.hasMatches || !isBetter) {
    return before;
  }
  found = other;
  return after;
}

Alignment alignClouds(const Problem& problem, const Scene& scene,
                      const std::vector<Pose>& otherStarts) {
  std::vector<PoseCandidate> finalists;
  if (const std::optional<PoseCandidate> placed =
          unrivalledPlacement(problem, scene, otherStarts)) {
    finalists = {*placed};
  } else {
    finalists = finalistsOf(problem, scene, otherStarts);
    const IcpResult nearest = nearestOptimum(problem);
    const PoseCandidate start{nearest, {}, true, 1, evidenceOf(scene, nearest.pose)};
    finalists.insert(std::find_if(finalists.begin(), finalists.end(),
                                  [&](const auto& other) { return other.score() < start.score(); }),
                     start);
  }
  const PoseCandidate& chosen = choose(problem, scene, finalists);
  Alignment alignment{chosen.result, diagnose(problem, scene, chosen, finalists),
                      failureOf(problem, chosen.result, chosen.startScale), chosen.score()};
  if (alignment.failure) {
    return alignment;
  }
  IcpResult& found = alignment.found;
  Diagnosis& diagnosis = alignment.diagnosis;
  if (const std::optional<Pose> scaled = betterScaledThan(found.pose, problem, scene)) {
    diagnosis.betterScale = scaled->scale;
  }
  constexpr double leastDistance = 0.5;     // in spacings
  constexpr double leastSharedPoints = 0.3; // as two crops of one scan have
  polish(problem, scene.target().spacing() * std::max(leastDistance, chosen.evidence.looseness()),
         found);
  if (found.hasMatches && !diagnosis.isWhole) {
    const Evidence evidence = polishOtherWay(problem, scene, found);
    // A small overlap proves little among all poses, but much among the few near the start.
    if (isTight(evidence) && scene.isComparable()) {
      diagnosis.isWeak = false;
      diagnosis.isConclusive =
          chosen.isPlaced && !diagnosis.hasRival() &&
          motionOf(found.pose, problem.shape.radius) < furthestStay / 2 * problem.shape.radius;
    }
  }
  if (found.hasMatches && scene.isComparable() &&
      sharesPoints(problem, found.pose, leastSharedPoints)) {
    matchSharedPoints(problem, found);
    diagnosis.sharesPoints = true;
    diagnosis.isWeak = diagnosis.isWeak && !sharesPoints(problem, found.pose, shareOfACopy);
  }
  alignment.failure = failureOf(problem, found, chosen.startScale);
  return alignment;
}

Alignment alignWithMesh(const Problem& problem, const Scene& scene,
                        const std::vector<Pose>& otherStarts, const std::vector<Pose>& copyStarts) {
  std::vector<PoseCandidate> coarse = finalistsOf(problem, scene, otherStarts, finalistCountOnMesh);
  constexpr double hopelessShare = 0.4;
  const double hopeless = hopelessShare * coarse.front().score();
  const auto isHopeless = [&](const PoseCandidate& other) {
    return !other.isPlaced && other.score() < hopeless;
  };
  const auto rest =
      coarse.begin() + static_cast<std::ptrdiff_t>(std::min(finalistCountOnClouds, coarse.size()));
  coarse.erase(std::remove_if(rest, coarse.end(), isHopeless), coarse.end());
  for (const Pose& pose : copyStarts) {
    coarse.push_back({{pose}, {}, false, pose.scale});
  }

  Alignment alignment{coarse.front().result};
  alignment.meshScene = std::make_unique<MeshScene>(problem, scene);
  const MeshScene& meshScene = *alignment.meshScene;
  const std::vector<MeshCandidate> finalists =
      searchOnMesh(meshScene, coarse, !otherStarts.empty());
  if (finalists.empty()) {
    alignment.found.hasMatches = false;
    alignment.failure = failureOf(problem, alignment.found, coarse.front().startScale);
    return alignment;
  }
  const MeshCandidate& chosen = alignment.onMesh.emplace(chooseOnMesh(meshScene, finalists));
  alignment.found = chosen.fit.result;
  alignment.evidence = evidenceOf(scene, chosen.pose()).total();
  alignment.diagnosis = diagnoseOnMesh(meshScene, scene, chosen, finalists);
  if (problem.model.family == Family::Rigid && alignment.diagnosis.isImperfect &&
      scene.isComparable()) {
    alignment.diagnosis.betterScale = scaleIfFarBetterOnMesh(
        meshScene, chosen, betterScaledThan(chosen.pose(), problem, scene).value_or(chosen.pose()));
  }
  return alignment;
}

Alignment stayingAtStart(const Problem& problem, const Alignment& instead) {
  Alignment staying{{problem.start(), instead.found.iterations, true}};
  staying.diagnosis.sharedArea = 0;
  return staying;
}

/// Whether a search that must stay near its start has found nothing there.
bool findsNothing(const Problem& problem, const Scene& scene, const Alignment& alignment) {
  if (alignment.failure) { // Under a limit that the user has set, that stays an error.
    return problem.maximumDistance == infinity && !alignment.found.hasMatches;
  }
  constexpr double half = 0.5;
  const Evidence evidence = evidenceOf(scene, alignment.found.pose);
  return !problem.admits(alignment.found.pose) ||
         (alignment.diagnosis.isWeak && !evidence.beatsChance() && evidence.overlap < half);
}

} // namespace

bool Alignment::beats(const Alignment& other) const {
  if (failure || other.failure) {
    return !failure;
  }
  if (adjoins || other.adjoins) {
    return diagnosis.sharesPoints;
  }
  if (diagnosis.keepsStart || other.diagnosis.keepsStart) {
    return !diagnosis.keepsStart;
  }
  if (onMesh && other.onMesh) {
    return transformfit::beats(*meshScene, *onMesh, *other.meshScene, *other.onMesh);
  }
  if (pairing || other.pairing) {
    return pairing && !diagnosis.isWeak &&
           (!other.pairing || pairing->evidence > other.pairing->evidence + clearLead);
  }
  return diagnosis.sharesPoints != other.diagnosis.sharesPoints
             ? diagnosis.sharesPoints
             : evidence > clearlyBetter * other.evidence;
}

Alignment alignSurfaces(const Problem& problem, const std::vector<Pose>& otherStarts,
                        const std::vector<Pose>& copyStarts) {
  const Scene scene(problem, !otherStarts.empty());
  Alignment alignment = problem.target.isMesh()
                            ? alignWithMesh(problem, scene, otherStarts, copyStarts)
                            : alignClouds(problem, scene, otherStarts);
  if (otherStarts.empty() && findsNothing(problem, scene, alignment)) {
    Alignment staying = stayingAtStart(problem, alignment);
    staying.diagnosis.isWeak = staying.diagnosis.keepsStart = true;
    return staying;
  }
  constexpr double wholly = 0.95;
  const Diagnosis& diagnosis = alignment.diagnosis;
  const bool isClear = diagnosis.sharesPoints ||
                       (alignment.isSure() && (diagnosis.sharedArea > wholly ||
                                               !(diagnosis.isSymmetric || diagnosis.isImperfect)));
  if (!alignment.failure && !isClear &&
      motionOf(alignment.found.pose, problem.shape.radius) > furthestStay * problem.shape.radius &&
      adjoin(scene)) {
    Alignment staying = stayingAtStart(problem, alignment);
    staying.adjoins = true;
    return staying;
  }
  return alignment;
}

void polishOnMesh(Samples all, Alignment& alignment) {
  if (std::optional<MeshCandidate>& candidate = alignment.onMesh) {
    alignment.meshScene->polish(std::move(all), *candidate);
    alignment.found = candidate->fit.result;
    alignment.failure =
        failureOf(alignment.meshScene->problem(), alignment.found, candidate->startScale);
  }
}

void polishOnMore(const Problem& more, bool triesStart, Alignment& alignment) {
  constexpr double asGood = 0.97;
  IcpResult result = alignment.found;
  polish(more, 2 * result.cutoff, result);
  if (triesStart) {
    IcpResult nearest{more.start()};
    polish(more, 0, nearest);
    const double cutoff = std::min(nearest.cutoff, result.cutoff);
    if (nearest.hasMatches &&
        supportOf(more, nearest.pose, cutoff) > asGood * supportOf(more, result.pose, cutoff) &&
        distanceBetween(nearest.pose, result.pose, more.shape.radius) > cutoff) {
      result = nearest;
    }
  }
  if (result.hasMatches) {
    alignment.found = result;
  }
}

} // namespace transformfit
