#include "core/registration/judge/MeshVerdict.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Verdict.h"

namespace transformfit {
namespace {

constexpr std::size_t pointsForAScale = 2500;

/// How far the two shapes differ beyond the noise of the points, in spacings.
double misfitOf(const MeshScene& scene, const MeshCandidate& candidate) {
  return std::sqrt(std::max(0.0, square(candidate.fit.noise) - square(scene.roughness()))) /
         scene.spacing();
}

bool isNearPlacement(const MeshScene& scene, const MeshCandidate& candidate) {
  return scene.motionOf(candidate.pose()) < furthestStay * scene.problem().shape.radius;
}

bool isUnmoved(const MeshScene& scene, const MeshCandidate& candidate) {
  return isTight(scene, candidate) &&
         scene.motionOf(candidate.pose()) < 3 * scene.noiseOf(candidate.fit);
}

/// A near pose that covers part of an open mesh is kept, though another would cover more of it.
bool overlapsInPart(const MeshScene& scene, const MeshCandidate& candidate,
                    const MeshCandidate& best) {
  constexpr double chanceConflict = 0.002;
  return !scene.surface().mesh().isClosed() && isNearPlacement(scene, candidate) &&
         candidate.likelihood.total > leastShareToStay * best.likelihood.total &&
         candidate.likelihood.conflict < moreConflict * best.likelihood.conflict + chanceConflict;
}

/// In radii. The facets of a round mesh hold a pose to less than this, but only by chance.
constexpr double facetDepth = 2e-3;

double playOf(const MeshScene& scene, const MeshCandidate& chosen) {
  return std::max(scene.noiseOf(chosen.fit), facetDepth * scene.problem().shape.radius);
}

/// Pushes the pose along its loosest motions, and returns the ends that take no points off the
/// mesh, one for each motion.
std::vector<Pose> slidesOf(const MeshScene& scene, const MeshCandidate& chosen) {
  constexpr double playInNoises = 20;
  constexpr double farPush = 0.25;      // in radii
  constexpr double freeInformation = 1; // The motion is as uncertain as one point is.
  const double matchedCount =
      chosen.likelihood.explained * static_cast<double>(chosen.fit.matches.size());
  const Problem& problem = scene.problem();
  const double noise = playOf(scene, chosen);
  const double length = chosen.pose().scale * problem.shape.radius;
  const Modes modes = scene.icp().modesOf(chosen.fit);
  std::vector<Pose> ends;
  for (int mode = 0;
       mode < modes.information.size() && modes.information[mode] < holdingInformation; ++mode) {
    // Only the edges hold a free motion, after a little play. One that is held faintly, by facets
    // or by a gentle curve, must go far to show which.
    const bool isFree = modes.information[mode] * matchedCount < freeInformation;
    const double distance = isFree ? playInNoises * noise : farPush * problem.shape.radius;
    Twist motion = modes.motions.col(mode) * chosen.pose().scale * distance;
    motion /= std::max(1.0, motion.tail<4>().norm() / length);
    for (const double sign : {1, -1}) {
      MeshFit pushed = chosen.fit;
      pushed.bordersPull = false;
      pushed.limit = infinity;
      pushed.searchedAt.reset();
      pushed.result.pose = slid(chosen.pose(), sign * motion, length, problem.model);
      scene.icp().measure(problem.executor, pushed, pushed.matches.size());
      if (!fitsWorse(chosen.fit, pushed, noise)) {
        ends.push_back(pushed.pose());
        break;
      }
    }
  }
  return ends;
}

bool rivals(const MeshScene& scene, const MeshCandidate& other, const MeshCandidate& chosen) {
  const double noise = scene.noiseOf(chosen.fit);
  const bool isOtherFace = other.fit.side * chosen.fit.side < 0;
  const bool placementDecides = isNearPlacement(scene, chosen) &&
                                2 * scene.motionOf(chosen.pose()) < scene.motionOf(other.pose());
  const bool normalsDecide = scene.hasOwnNormals() && isOtherFace && chosen.fit.side > 0 &&
                             scene.surface().mesh().isClosed();
  // Shapes that differ fit about as well over a wide range of poses.
  const double apart = chosen.likelihood.beats(other.likelihood)
                           ? differentAnswer(scene.problem(), 2 * scene.spacing())
                       : isOtherFace ? 2 * noise
                                     : scene.leastDifference(noise);
  return !placementDecides && !normalsDecide &&
         scene.distanceBetween(other.pose(), chosen.pose()) > apart;
}

/// Of the poses that fit equally, the one that moves least. Normals that came with the points say
/// first which face of a wall they are on.
const MeshCandidate& leastMotionAmong(const MeshScene& scene,
                                      const std::vector<MeshCandidate>& finalists) {
  const MeshCandidate& best = finalists.front();
  const auto costOf = [&](const MeshCandidate& candidate) {
    // Where the shapes differ, the test is too blunt to call two poses equal.
    const bool isEqual =
        isNearPlacement(scene, candidate)
            ? isClose(scene, candidate, best)
            : &candidate == &best ||
                  (isTight(scene, best) && !best.likelihood.beats(candidate.likelihood));
    const bool looksIn = scene.hasOwnNormals() && candidate.fit.side < 0 &&
                         scene.surface().mesh().isClosed() && !isUnmoved(scene, candidate);
    return std::tuple(!isEqual, looksIn, scene.motionOf(candidate.pose()));
  };
  return *std::min_element(
      finalists.begin(), finalists.end(),
      [&](const auto& left, const auto& right) { return costOf(left) < costOf(right); });
}

/// Without the scene's own order of points and its normals, so that two scenes can be compared.
Likelihood plainLikelihood(const MeshScene& scene, MeshFit fit, double noise, double band) {
  const Problem& problem = scene.problem();
  const Samples samples{problem.sample, Cloud(problem.sample.size(), Vector3::Zero()),
                        problem.arrays ? problem.arrays->weights : std::vector<double>()};
  fit.matches.clear();
  MeshIcp(problem.model, samples, scene.surface(), problem.shape.radius, band, problem.isSwapped)
      .measure(problem.executor, fit, samples.size());
  for (MeshMatch& match : fit.matches) {
    match.isOverFace = false;
  }
  return {fit, noise, band};
}

/// Goes on from the fit with its scale set free.
void refineWithScale(const MeshScene& scene, MeshFit& fit) {
  constexpr int iterationLimit = 30;
  const Problem scaling = withScale(scene.problem());
  MeshIcp(scaling.model, scene.samples(), scene.surface(), scaling.shape.radius, scene.band(),
          scaling.isSwapped)
      .refine(scaling.executor, fit, pointsForAScale, iterationLimit);
}

/// A part that has shrunk a little misses its design all over, which would hide the details in
/// which two poses differ.
MeshCandidate withoutScaleError(const MeshScene& scene, const MeshCandidate& candidate) {
  MeshCandidate scaled = candidate;
  if (scene.problem().model.family == Family::Rigid) {
    refineWithScale(scene, scaled.fit);
  }
  const double change = std::abs(std::log(scaled.pose().scale / candidate.pose().scale));
  return scaled.isLive() && change < leastScaleBetweenSpecimens ? scaled : candidate;
}

bool agreesBeyondChance(const MeshScene& scene, const MeshCandidate& chosen,
                        const Evidence& evidence) {
  constexpr double largestConflict = 0.2; // A dent or a lost part can cause this much.
  constexpr double strayConflict = 0.02;
  constexpr double nearlyAll = 0.95;
  constexpr double slightMisfit = 0.15;
  const Likelihood& likelihood = chosen.likelihood;
  if (isTight(scene, chosen)) {
    if (likelihood.conflict >
        largestConflict * std::min(1.0, likelihood.explained / wholeOverlap)) {
      return false;
    }
    // Any two planes fit tightly, but leave points both in conflict and far from the mesh.
    if (misfitOf(scene, chosen) < slightMisfit &&
        (likelihood.conflict < strayConflict ||
         likelihood.explained > nearlyAll * (1 - likelihood.conflict))) {
      return true;
    }
  }
  // A scanner's smooth error keeps a whole view near the mesh. Another shape, or the same at
  // another size, leaves it somewhere.
  return !isWeak(evidence) || matchesAsAWhole(evidence);
}

} // namespace

bool isComplete(const MeshCandidate& candidate) {
  constexpr double nearlyAll = 0.98;
  return candidate.likelihood.explained > nearlyAll;
}

bool isTight(const MeshScene& scene, const MeshCandidate& candidate) {
  constexpr double largestMisfit = 0.3;
  constexpr double largestNoise = 0.5; // in spacings: as much, and the points are no surface
  return misfitOf(scene, candidate) < largestMisfit &&
         candidate.fit.noise < largestNoise * scene.spacing();
}

bool isClose(const MeshScene& scene, const MeshCandidate& candidate, const MeshCandidate& best) {
  // Where the shapes differ, neighbours share their errors and the paired test is too sure.
  constexpr double widestMargin = 0.2;
  const double margin = std::min(widestMargin, square(misfitOf(scene, best)));
  return !best.likelihood.beats(candidate.likelihood) ||
         best.likelihood.total - candidate.likelihood.total <
             margin * std::abs(best.likelihood.total);
}

bool beats(const MeshScene& scene, MeshCandidate candidate, const MeshScene& otherScene,
           MeshCandidate other) {
  candidate = withoutScaleError(scene, candidate);
  other = withoutScaleError(otherScene, other);
  const double noise = std::min(scene.noiseOf(candidate.fit), otherScene.noiseOf(other.fit));
  const double band = std::min(scene.band(), otherScene.band());
  candidate.likelihood = plainLikelihood(scene, candidate.fit, noise, band);
  other.likelihood = plainLikelihood(otherScene, other.fit, noise, band);
  // Two specimens that are nearly their own mirror images fit a little better either way by chance.
  constexpr double largestMisfitOfOneObject = 0.05;
  return !isClose(scene, other, candidate) &&
         (misfitOf(scene, candidate) < largestMisfitOfOneObject ||
          candidate.likelihood.total > clearlyBetter * other.likelihood.total);
}

bool mayStay(const MeshScene& scene, const MeshCandidate& candidate, const MeshCandidate& best) {
  return candidate.origin != MeshCandidate::Proposed &&
         (isClose(scene, candidate, best) ||
          (!isComplete(best) && overlapsInPart(scene, candidate, best)));
}

std::optional<double> scaleIfFarBetterOnMesh(const MeshScene& scene, const MeshCandidate& rigid,
                                             const Pose& start) {
  const auto totalOf = [&](MeshFit& fit) {
    scene.measure(scene.problem().executor, fit, pointsForAScale);
    return Likelihood(fit, scene.noiseOf(fit), scene.band()).total;
  };
  MeshFit fit = rigid.fit;
  const double ofRigid = totalOf(fit);
  double best = ofRigid + (farBetter - 1) * std::abs(ofRigid);
  std::optional<double> scale;
  for (const int side : {1, -1}) {
    const IcpResult unrefined{start};
    MeshCandidate scaled{
        {unrefined, side, false, infinity, scene.band()}, MeshCandidate::Proposed, start.scale};
    refineWithScale(scene, scaled.fit);
    const double least =
        isTight(scene, scaled) ? leastScaleWorthNaming : leastScaleBetweenSpecimens;
    if (const double total = totalOf(scaled.fit); scaled.isLive() && total > std::max(best, 0.0) &&
                                                  std::abs(std::log(scaled.pose().scale)) > least) {
      best = total;
      scale = scaled.pose().scale;
    }
  }
  return scale;
}

const MeshCandidate& chooseOnMesh(const MeshScene& scene,
                                  const std::vector<MeshCandidate>& finalists) {
  const MeshCandidate& best = finalists.front();
  const auto staying = std::find_if(finalists.begin(), finalists.end(), [&](const auto& other) {
    return !isClose(scene, other, best) && mayStay(scene, other, best);
  });
  return staying != finalists.end() ? *staying : leastMotionAmong(scene, finalists);
}

Diagnosis diagnoseOnMesh(const MeshScene& scene, const Scene& downsampled,
                         const MeshCandidate& chosen, const std::vector<MeshCandidate>& finalists) {
  constexpr double slightConflict = 0.002;
  constexpr double leastConclusiveArea = 0.1;
  constexpr std::size_t judgedPoints = 1200;
  const MeshCandidate& best = finalists.front();
  const auto evidenceOf = [&](const MeshCandidate& candidate) {
    return Evidence::of(downsampled.source(), downsampled.target(), candidate.pose(), judgedPoints);
  };
  const auto isSymmetry = [&](const Pose& other, double slack) {
    return scene.symmetries().isExact(followedBy(inverseOf(chosen.pose()), other),
                                      chosen.pose().scale * slack);
  };
  const Evidence evidence = evidenceOf(chosen);
  Diagnosis result;

  // A turned part slides about its axis, which is no more of a doubt than any other symmetry.
  const double slackOfATurn =
      scene.noiseOf(chosen.fit) + 4 * facetDepth * scene.problem().shape.radius;
  const std::vector<Pose> slides = slidesOf(scene, chosen);
  result.slidingMotions = static_cast<int>(slides.size());
  result.slidesOntoItself = !slides.empty() && scene.surface().mesh().isClosed() &&
                            std::all_of(slides.begin(), slides.end(), [&](const Pose& end) {
                              return isSymmetry(end, slackOfATurn);
                            });
  result.isSymmetric = result.slidesOntoItself;

  if (isClose(scene, chosen, best)) {
    result.isSymmetric = result.isSymmetric || !scene.symmetries().exact().empty();
    for (const MeshCandidate& other : finalists) {
      if (!isClose(scene, other, best) || !rivals(scene, other, chosen)) {
        continue;
      }
      if (isSymmetry(other.pose(),
                     result.slidesOntoItself ? slackOfATurn : scene.noiseOf(chosen.fit))) {
        result.isSymmetric = true;
      } else if (!chosen.likelihood.beats(other.likelihood) ||
                 evidence.total() < clearlyBetter * evidenceOf(other).total()) {
        // Only both scales together rule a close pose out.
        result.addRival(scene.distanceBetween(other.pose(), chosen.pose()) /
                        scene.problem().shape.radius);
      }
    }
  }
  const bool tight = isTight(scene, chosen);
  result.isWhole = matchesAsAWhole(evidence);
  result.isWeak = !downsampled.isComparable() || !agreesBeyondChance(scene, chosen, evidence);
  result.sharedArea = std::max(evidence.overlap, chosen.likelihood.explained);
  result.sharesPoints = isComplete(chosen) && chosen.fit.noise < scene.icp().leastNoise();
  result.isImperfect = !tight || chosen.likelihood.conflict > slightConflict;
  result.isConclusive = tight && !result.isWeak && !result.hasRival() && !result.slides() &&
                        result.sharedArea > leastConclusiveArea;
  return result;
}

} // namespace transformfit
