#include "core/registration/search/Placement.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/propose/FeaturePoses.h"
#include "core/registration/search/Finalists.h"

namespace transformfit {
namespace {

/// How many of the source's principal axes the rotation lays along the target's of the same rank.
Eigen::Index countAlignedAxes(const Problem& problem, const Matrix3& rotation) {
  constexpr double sameAxis = 0.9; // the cosine of 25 degrees
  const Matrix3 turned = rotation * problem.shape.axes;
  const Vector3 cosines = turned.cwiseProduct(problem.target.shape().axes).colwise().sum();
  return (cosines.head(problem.model.dimension).array().abs() > sameAxis).count();
}

/// Whether the clouds' centres, sizes and axes make the short search worth a try.
bool lieAlike(const Problem& problem) {
  constexpr double furthestApart = 0.4; // in radii
  constexpr double widestSizeRatio = 1.3;
  const Shape& source = problem.shape;
  const Shape& target = problem.target.shape();
  return (source.centre - target.centre).norm() < furthestApart * source.radius &&
         std::abs(std::log(source.radius / target.radius)) < std::log(widestSizeRatio) &&
         countAlignedAxes(problem, Matrix3::Identity()) > 0;
}

bool agreesAsAWhole(const Problem& problem, const PoseCandidate& candidate) {
  constexpr double firmAgreement = 0.7; // Chance reaches under half of it.
  constexpr double similarAreas = 0.7;
  const Pose placement{problem.shape.centre, problem.shape.centre};
  const Evidence& evidence = candidate.evidence;
  return evidence.room > similarAreas && evidence.overlap > wholeOverlap &&
         candidate.score() > firmAgreement * evidence.room &&
         distanceBetween(candidate.pose(), placement, problem.shape.radius) <
             furthestStay * problem.shape.radius;
}

} // namespace

std::optional<PoseCandidate> unrivalledPlacement(const Problem& problem, const Scene& scene,
                                                 const std::vector<Pose>& alignedStarts) {
  // A free scale has rivals at other scales, which only the whole search tries.
  if (alignedStarts.empty() || problem.model.family == Family::Euclidean || !lieAlike(problem)) {
    return std::nullopt;
  }
  const PoseCandidate placed = finalistsAmong(problem, scene, {}, {}).front();
  if (!agreesAsAWhole(problem, placed)) {
    return std::nullopt;
  }
  std::vector<PoseCandidate> others;
  for (const Pose& pose : alignedStarts) {
    if (countAlignedAxes(problem, pose.rotation) == problem.model.dimension) {
      others.push_back(startFromAfar(problem, pose));
    }
  }
  for (const Pose& pose : widelySupportedPoses(problem, scene)) {
    others.push_back({{pose}, {}, false, pose.scale});
  }
  attract(problem, scene, others);
  refineDownsampled(problem, scene, coarseIterations, others);

  // Well under the share at which a pose is a rival, since these have had only a few iterations.
  constexpr double harmlessShare = 0.5;
  const double apart = differentAnswer(problem, scene.source().spacing());
  const auto mayRival = [&](const PoseCandidate& other) {
    return other.score() > harmlessShare * placed.score() &&
           distanceBetween(other.pose(), placed.pose(), problem.shape.radius) > apart;
  };
  return std::any_of(others.begin(), others.end(), mayRival) ? std::nullopt : std::optional(placed);
}

} // namespace transformfit
