#include "core/registration/judge/Verdict.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Interlock.h"

namespace transformfit {
namespace {

// Evidence for each unit of area. The thresholds lie between what real pairs reach, and what their
// disjoint halves reach when they are forced together.
constexpr double tightAgreement = 1.5; // two scans of one object
constexpr double convincingAgreement = 0.6;
constexpr double chanceAgreement = 0.28;

/// Of the best pose's evidence.
constexpr double rivalShare = 0.7;

/// Whether `other` is about as free of conflict as `best`. Area cannot tell near-symmetric poses
/// apart, but the one feature that breaks the symmetry shows here.
bool isAsClean(const Evidence& other, const Evidence& best) {
  const std::size_t tolerance = best.bestTolerance();
  constexpr double chanceConflict = 0.015;
  return other.conflictAt(tolerance) < moreConflict * best.conflictAt(tolerance) + chanceConflict;
}

/// Whether a third of the cloud has no clear plane.
bool isFoliage(const DownsampledCloud& cloud) {
  std::size_t without = 0;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    without += cloud.plane(i).hasNormal ? 0 : 1;
  }
  return 3 * without > cloud.size();
}

bool rivals(const PoseCandidate& other, const PoseCandidate& chosen) {
  return other.score() > rivalShare * chosen.score() &&
         isAsClean(other.evidence, chosen.evidence) &&
         2 * other.evidence.overlap > chosen.evidence.overlap;
}

/// A pose with more conflict but far more contact may be right in a scene where something has
/// moved. The fewer the points, the larger the lead that it takes to rule that out.
bool rivalsByArea(const Scene& scene, const PoseCandidate& other, const PoseCandidate& chosen) {
  constexpr double largestLead = 0.7;
  constexpr double leadInStandardErrors = 6;
  constexpr double farMoreContact = 1.2;
  const auto count = static_cast<double>(std::min(scene.source().size(), scene.target().size()));
  const double lead = std::min(largestLead, leadInStandardErrors / std::sqrt(count));
  return other.evidence.contact > farMoreContact * chosen.evidence.contact &&
         other.score() > (1 - lead) * chosen.score();
}

/// The start is evidence, and loses only to a pose that is clearly better. So a symmetric object
/// does not flip over, nor does a partial overlap slide to a pose that only has more area.
bool stays(const Problem& problem, const Scene& scene, const PoseCandidate& candidate,
           const PoseCandidate& best) {
  if (!candidate.isPlaced || !candidate.isLive() ||
      motionOf(candidate.pose(), problem.shape.radius) > furthestStay * problem.shape.radius) {
    return false;
  }
  if (isWeak(best.evidence) && candidate.evidence.beatsChance()) {
    constexpr double leadOverAStart = 2; // at the noise that the start shows
    const std::size_t noise = candidate.evidence.bestTolerance();
    if (best.evidence.totalAt(noise) < leadOverAStart * candidate.evidence.totalAt(noise)) {
      return true;
    }
  }
  return candidate.score() > chanceAgreement * candidate.evidence.contact &&
         candidate.score() > leastShareToStay * best.score() &&
         (isAsClean(candidate.evidence, best.evidence) ||
          (rivalsByArea(scene, candidate, best) && candidate.score() > rivalShare * best.score()));
}

/// Pushes the pose along its loosest motions, and counts those in which it is neither drawn back
/// nor in more conflict.
int countSlides(const Problem& problem, const Scene& scene, const PoseCandidate& chosen,
                double apart) {
  constexpr double notDrawnBack = 0.6; // of the push
  constexpr Effort effort{500, 3, 1000};
  const DownsampledCloud& source = scene.source();
  const std::size_t count =
      std::max(effort.points, effort.points * source.size() / scene.target().size());
  std::vector<PoseCandidate> pushed;
  for (const auto& ends : Icp(problem.executor, problem.model, source.points(), count,
                              problem.shape.radius, scene.target())
                              .loosestMoves(chosen.pose(), 2 * scene.target().spacing(),
                                            2 * apart * chosen.pose().scale)) {
    pushed.push_back({{ends[0]}, {}, false, chosen.startScale});
    pushed.push_back({{ends[1]}, {}, false, chosen.startScale});
  }
  if (pushed.empty()) {
    return 0;
  }
  const std::vector<PoseCandidate> starts = pushed;
  pushed.push_back({{chosen.pose()}, {}, false, chosen.startScale});
  refineDownsampled(problem, scene, effort, pushed);
  const auto slides = [&](std::size_t i) {
    const PoseCandidate& end = pushed[i];
    const auto awayOf = [&](const PoseCandidate& moved) {
      return distanceBetween(moved.pose(), chosen.pose(), problem.shape.radius);
    };
    return awayOf(end) > notDrawnBack * awayOf(starts[i]) && rivals(end, pushed.back());
  };
  int slideCount = 0;
  for (std::size_t i = 0; i + 1 < pushed.size(); i += 2) {
    slideCount += slides(i) || slides(i + 1) ? 1 : 0;
  }
  return slideCount;
}

} // namespace

double differentAnswer(const Problem& problem, double spacing) {
  constexpr double inRadii = 0.1;
  constexpr double inSpacings = 1.5;
  return std::max(inRadii * problem.shape.radius, inSpacings * spacing);
}

bool isWeak(const Evidence& evidence) {
  // Two specimens agree loosely all over. A part that agrees only loosely may well be chance.
  const double least = matchesAsAWhole(evidence) ? 0 : convincingAgreement * evidence.contact;
  return !(evidence.total() > std::max(least, chanceAgreement * evidence.room));
}

bool isTight(const Evidence& evidence) {
  constexpr double beyondChance = 1; // The best of many wrong poses reaches two thirds of it.
  return evidence.total() > beyondChance * evidence.contact;
}

bool matchesAsAWhole(const Evidence& evidence) {
  constexpr double goodPart = 1.0 / 3;
  return evidence.overlap > wholeOverlap && evidence.room > goodPart;
}

Problem withScale(const Problem& problem) {
  return {problem.executor,
          findModel(problem.model.dimension, Family::Euclidean, problem.model.axis),
          problem.sample,
          problem.fineCount,
          problem.shape,
          problem.target,
          problem.maximumDistance,
          problem.isFilling,
          problem.arrays,
          problem.isSwapped,
          problem.furthestMove,
          problem.detail};
}

std::optional<double> scaleIfFarBetter(const PoseCandidate& scaled, double rigidScore) {
  const double change = std::abs(std::log(scaled.pose().scale));
  const bool isOneObject = scaled.score() > tightAgreement * scaled.evidence.contact;
  const bool isFarBetter =
      scaled.score() > convincingAgreement * scaled.evidence.room &&
      scaled.score() > farBetter * rigidScore &&
      change > (isOneObject ? leastScaleWorthNaming : leastScaleBetweenSpecimens);
  return isFarBetter ? std::optional(scaled.pose().scale) : std::nullopt;
}

const PoseCandidate& choose(const Problem& problem, const Scene& scene,
                            const std::vector<PoseCandidate>& finalists) {
  const auto staying =
      std::find_if(finalists.begin(), finalists.end(), [&](const PoseCandidate& candidate) {
        return stays(problem, scene, candidate, finalists.front());
      });
  return staying != finalists.end() ? *staying : finalists.front();
}

Diagnosis diagnose(const Problem& problem, const Scene& scene, const PoseCandidate& chosen,
                   const std::vector<PoseCandidate>& finalists) {
  // Two scans of one thing agree better than this, and two specimens or a forest do not.
  constexpr double closeAgreement = 0.8;
  const Evidence& evidence = chosen.evidence;
  const bool isLoose =
      evidence.overlap > wholeOverlap && evidence.total() < closeAgreement * evidence.room;
  std::optional<Interlock> interlock;
  if (chosen.isLive() && !problem.target.isMesh() && evidence.overlap > wholeOverlap &&
      (isLoose || isFoliage(scene.source()))) {
    interlock.emplace(problem, chosen.pose());
  }

  const double apart = differentAnswer(problem, scene.source().spacing());
  Diagnosis result;
  const double radius = problem.shape.radius;
  const bool isStaying = stays(problem, scene, chosen, finalists.front());
  for (const PoseCandidate& other : finalists) {
    const double distance = distanceBetween(other.pose(), chosen.pose(), radius);
    // A tight pose with more overlap stays a rival of a start that has little.
    const bool hasMoreOverlap =
        &other == &finalists.front() && evidence.overlap < smallOverlap && isTight(other.evidence);
    if (distance > std::max(apart, result.furthestRival * radius) &&
        (hasMoreOverlap ||
         (!isStaying && (rivals(other, chosen) || rivalsByArea(scene, other, chosen)) &&
          !(interlock && interlock->rulesOut(other.pose()))))) {
      result.addRival(distance / radius);
    }
  }
  result.interlocks = interlock && interlock->holds();
  result.isWeak = (isWeak(evidence) && !result.interlocks) || !scene.isComparable();
  result.isImperfect = isLoose && !isFoliage(scene.source());
  result.sharedArea = evidence.overlap;
  result.isWhole = matchesAsAWhole(evidence);
  result.slidingMotions =
      chosen.isLive() && !result.interlocks ? countSlides(problem, scene, chosen, apart) : 0;
  return result;
}

} // namespace transformfit
