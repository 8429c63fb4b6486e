#include "core/multiview/Links.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/propose/AxisPoses.h"
#include "core/registration/propose/FeaturePoses.h"
#include "core/registration/search/Finalists.h"
#include "core/registration/search/Search.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

double misfitOf(const Scans& scans, const Link& link) {
  constexpr std::size_t pointCount = 1000;
  constexpr int iterationLimit = 6;
  const Scan& source = scans[link.source];
  const Scan& target = scans[link.target];
  const double roughness = scans.expectedSeam(link.source, link.target);
  IcpSettings settings{scans.spacing() / 2};
  settings.leastCutoff = roughness;
  settings.iterationLimit = iterationLimit;
  settings.searchRadius = 2 * scans.spacing();
  Icp icp(serialExecutor(), scans.model(), source.evenSample.points, pointCount,
          source.shape().radius, target.surface());
  return icp.run(link.pose, settings).hasMatches ? medianOf(icp.matchedDistances()) / roughness
                                                 : infinity;
}

/// Takes back the part of the link's motion from the placement that the surfaces do not resist.
void undoSliding(const Scans& scans, Link& link) {
  const double length = scans[link.source].shape().radius;
  NormalEquations equations = equationsOf(scans, link);
  Pose pose = scans.placementOf(link.source);
  equations.negativeGradient = equations.wholeHessian() * twistBetween(pose, link.pose, length);
  if (equations.weight > 0) {
    advance(pose, equations.solve(freeMotions(scans.model()), slidingInformation), length,
            scans.model());
    link.pose = pose;
  }
}

/// A repeated column or a symmetric face fits tightly in several poses, and so proves little.
void doubtIfRivalled(const std::vector<Link>& links, Link& link) {
  if (std::any_of(links.begin(), links.end(), [&](const Link& other) {
        return &other != &link && clearlyBetter * supportOf(other) > supportOf(link);
      })) {
    link.isSure = false;
    link.isLoose = true;
  }
}

} // namespace

const std::vector<Link>& linksBetween(const SearchedPairs& searched, std::size_t scan,
                                      std::size_t other) {
  static const std::vector<Link> none;
  const auto found = searched.find(pairOf(scan, other));
  return found == searched.end() ? none : found->second;
}

std::vector<Link> proposeLinks(const Scans& scans, std::size_t source, std::size_t target,
                               bool searches) {
  Problem problem = scans.problemOf(source, target);
  problem.furthestMove = searches ? infinity : furthestStay;
  const Scene scene(problem, scans[source].downsampled, scans[target].downsampled);
  const std::vector<PoseCandidate> finalists =
      searches
          ? finalistsAmong(problem, scene,
                           alignedStarts(problem.model, problem.shape, scans[target].shape()),
                           featurePoses(problem, *scans[source].features, *scans[target].features))
          : finalistsAmong(problem, scene, {}, {});
  const PoseCandidate& chosen = choose(problem, scene, finalists);
  const auto linkOf = [&](const PoseCandidate& candidate) {
    const bool hasStayed =
        motionOf(candidate.pose(), problem.shape.radius) < furthestStay * problem.shape.radius;
    return Link{source,
                target,
                candidate.pose(),
                candidate.evidence,
                false,
                true,
                candidate.isPlaced && hasStayed};
  };
  std::vector<Link> links;
  if (chosen.isLive()) {
    links.push_back(linkOf(chosen));
    const Diagnosis diagnosis = diagnose(problem, scene, chosen, finalists);
    links[0].isSure = !diagnosis.isDoubtful();
    links[0].isLoose = diagnosis.hasRival() || diagnosis.slidingMotions > 0;
    links[0].slides = diagnosis.slidingMotions > 0;
    if (links[0].isPlaced && links[0].slides) {
      undoSliding(scans, links[0]);
    }
  }
  // Other scans may yet decide for a runner-up.
  for (const PoseCandidate& other : finalists) {
    if (searches && other.isLive() && (!isWeak(other.evidence) || isTight(other.evidence)) &&
        !(chosen.isLive() && agrees(scans, links[0], other.pose()))) {
      links.push_back(linkOf(other));
    }
  }
  if (!links.empty() && !links[0].isPlaced) {
    doubtIfRivalled(links, links[0]);
  }
  for (Link& link : links) {
    link.misfit = isWeak(link.evidence) && !(link.joinsNeighbours() && link.evidence.beatsChance())
                      ? infinity
                      : misfitOf(scans, link);
  }
  return links;
}

std::optional<Link> linkOfPair(const Scans& scans, std::size_t source, std::size_t target) {
  const Problem problem = scans.problemOf(source, target);
  const Alignment alignment =
      alignSurfaces(problem, alignedStarts(problem.model, problem.shape, scans[target].shape()));
  if (!alignment.fits()) {
    return std::nullopt;
  }
  const Diagnosis& diagnosis = alignment.diagnosis;
  const Pose& pose = alignment.found.pose;
  Link link{source, target, pose,
            Evidence::of(*scans[source].downsampled, *scans[target].downsampled, pose,
                         fineIterations.judgedPoints)};
  link.isSure = !diagnosis.isDoubtful();
  link.slides = diagnosis.slidingMotions > 0;
  link.isLoose = link.slides || diagnosis.hasRival();
  link.misfit = misfitOf(scans, link);
  return link;
}

bool fitsAsPlaced(const Link& link) {
  return link.isPlaced && isTight(link.evidence) && !isWeak(link.evidence);
}

void withoutPlacement(std::vector<Link>& links) {
  for (Link& link : links) {
    if (link.isPlaced) {
      doubtIfRivalled(links, link);
    }
    link.isPlaced = false;
  }
  std::stable_sort(links.begin(), links.end(), [](const Link& left, const Link& right) {
    return std::pair(left.isSure, supportOf(left)) > std::pair(right.isSure, supportOf(right));
  });
}

std::optional<Link> impliedLink(const Scans& scans, std::size_t source, std::size_t target,
                                const Pose& pose) {
  constexpr double leastShareNear = 0.08;
  const double reach = 2 * scans.spacing();
  if (scans.shareNear(source, target, pose, reach) < leastShareNear &&
      scans.shareNear(target, source, inverseOf(pose), reach) < leastShareNear) {
    return std::nullopt;
  }
  const Problem problem = scans.problemOf(source, target);
  const Scene scene(problem, scans[source].downsampled, scans[target].downsampled);
  std::vector<PoseCandidate> refined{{{pose}, {}}};
  constexpr Effort effort{400, 5, 600};
  refineDownsampled(problem, scene, effort, refined);
  Link link{source, target, refined[0].pose(), refined[0].evidence};
  if (refined[0].isLive() && agrees(scans, link, pose)) {
    return link;
  }
  return Link{source, target, pose,
              Evidence::of(scene.source(), scene.target(), pose, effort.judgedPoints)};
}

bool agrees(const Scans& scans, const Link& link, const Pose& pose) {
  return distanceBetween(link.pose, pose, scans[link.source].shape().radius) <
         differentAnswer(scans.problemOf(link.source, link.target), scans.spacing());
}

Pose relativePose(const Pose& source, const Pose& target) {
  return followedBy(source, inverseOf(target));
}

Twist twistBetween(const Pose& from, const Pose& to, double length) {
  const Eigen::AngleAxisd turn(Matrix3(to.rotation * from.rotation.transpose()));
  Twist twist;
  twist << to.position - from.position, length * turn.angle() * turn.axis(), 0;
  return twist;
}

NormalEquations equationsOf(const Scans& scans, const Link& link) {
  constexpr std::size_t pointCount = 300;
  const Scan& source = scans[link.source];
  IcpSettings settings{scans.spacing()};
  settings.searchRadius = 2 * scans.spacing();
  return Icp(serialExecutor(), scans.model(), source.downsampled->points(), pointCount,
             source.shape().radius, *scans[link.target].downsampled)
      .equationsAt(link.pose, settings);
}

} // namespace transformfit
