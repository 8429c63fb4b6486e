#include "core/multiview/Junctions.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Poses.h"

namespace transformfit {
namespace {

/// The source's points that lie on the target, in the frame of the target's group.
void addSharedPoints(const Scans& scans, const Link& link, const Pose& ofTarget, Cloud& points) {
  const DownsampledCloud& target = *scans[link.target].downsampled;
  const double reach = scans.spacing();
  for (const Vector3& original : scans[link.source].downsampled->points()) {
    const Vector3 point = link.pose(original);
    if (target.isWithin(point, reach)) {
      points.push_back(ofTarget(point));
    }
  }
}

double voxelCountOf(const Scans& scans, const Cloud& points) {
  return points.empty()
             ? 0
             : static_cast<double>(voxelise(points, 2 * scans.spacing()).centroids.size());
}

} // namespace

Junction::Junction(Executor& executor, const Scans& scans, const PoseGraph& graph, Link joining)
    : link(std::move(joining)),
      motion(followedBy(followedBy(inverseOf(graph.poses[link.source]), link.pose),
                        graph.poses[link.target])) {
  const std::vector<std::size_t> sources = graph.groupOf(link.source);
  const std::vector<std::size_t> targets = graph.groupOf(link.target);
  std::vector<std::optional<Link>> meeting(sources.size() * targets.size());
  executor.forEach(meeting.size(), [&](std::size_t i) {
    const std::size_t source = sources[i / targets.size()];
    const std::size_t target = targets[i % targets.size()];
    meeting[i] = source == link.source && target == link.target
                     ? link
                     : impliedLink(scans, source, target,
                                   relativePose(followedBy(graph.poses[source], motion),
                                                graph.poses[target]));
  });
  // A conflict between scans that are far apart in the graph may only be a cycle not yet closed.
  const std::vector<int> steps = graph.stepsFrom({link.source, link.target});
  Cloud shared;
  for (const std::optional<Link>& other : meeting) {
    if (!other || (supportOf(*other) < 0 &&
                   steps[other->source] + steps[other->target] >= PoseGraph::driftingSteps)) {
      continue;
    }
    support += supportOf(*other);
    contact += other->evidence.contact;
    if (isWorthKeeping(*other) || (other->source == link.source && other->target == link.target)) {
      agreeing.push_back(*other);
      if (!link.isSure) {
        addSharedPoints(scans, *other, graph.poses[other->target], shared);
      }
    }
  }
  if (!link.isSure) {
    sharedArea = voxelCountOf(scans, shared) /
                 std::min(voxelCountOf(scans, scans[link.source].downsampled->points()),
                          voxelCountOf(scans, scans[link.target].downsampled->points()));
  }
}

double Junction::merit() const {
  return support > 0 ? square(support) / (contact * std::max(misfitOfNoise, link.misfit)) : support;
}

bool Junction::isBorneOut() const {
  // Support for each unit of area in contact. Right junctions of real scans have over 0.65.
  constexpr double leastSupport = 0.5;
  return support >= (isSureAndWide(link) ? 0 : leastSupport) * contact;
}

void Junction::join(PoseGraph& graph) const {
  // The group with the earlier scan stays.
  const bool movesSource = graph.groups[link.source] > graph.groups[link.target];
  const std::size_t first = graph.groups[movesSource ? link.target : link.source];
  for (const std::size_t scan : graph.groupOf(movesSource ? link.source : link.target)) {
    graph.poses[scan] = followedBy(graph.poses[scan], movesSource ? motion : inverseOf(motion));
    graph.groups[scan] = first;
  }
  graph.links.insert(graph.links.end(), agreeing.begin(), agreeing.end());
}

double Misfits::shareOfLimit(double misfit) const {
  // Right links of real scans reach 2, and 1.75 times the others of their set. Chance likenesses of
  // smooth shapes start about there.
  constexpr double limitAlone = 2.4;
  constexpr double limitOverOthers = 2;
  constexpr double upperQuartile = 0.75;
  const double limit =
      limitOverOthers * std::max(misfitOfNoise, quantileOf(m_values, upperQuartile));
  return misfit / (areKnown() ? limit : std::max(limit, limitAlone));
}

Trust trustIn(const std::vector<Junction>& junctions, const Misfits& misfits, bool searched) {
  constexpr double usualMisfit = 0.75; // of the limit
  constexpr double leastSharedArea = 0.15;
  constexpr double closeShare = 0.5;
  const Junction& best = junctions.front();
  const Link& link = best.link;
  const double misfit = misfits.shareOfLimit(link.misfit);
  const Trust asPlaced = link.isPlaced && !searched ? Trust::Doubtful : Trust::None;
  if (!best.isBorneOut()) {
    return best.support > 0 ? asPlaced : Trust::None;
  }
  if (isSureAndWide(link)) {
    return misfit < 1 || !misfits.areKnown() ? Trust::Sure : Trust::Doubtful;
  }
  if (link.isSure) {
    return misfit < usualMisfit ? Trust::Sure : misfit < 1 ? Trust::Likely : asPlaced;
  }
  const bool hasRival = junctions.size() > 1 && junctions[1].merit() > closeShare * best.merit();
  if (misfit > usualMisfit || (hasRival && !link.isPlaced)) {
    return asPlaced;
  }
  const bool isWide = best.sharedArea > smallOverlap;
  if (link.isLoose) {
    return link.isPlaced || (isWide && best.agreeing.size() > 1) ? Trust::Doubtful : Trust::None;
  }
  return isWide                                               ? Trust::Sure
         : link.isPlaced || best.sharedArea > leastSharedArea ? Trust::Doubtful
                                                              : Trust::None;
}

} // namespace transformfit
