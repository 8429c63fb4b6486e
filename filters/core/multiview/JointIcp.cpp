#include "core/multiview/JointIcp.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Poses.h"

namespace transformfit {
namespace {

/// The points of one scan that lie near another.
struct Overlap {
  std::size_t source = 0;
  std::size_t target = 0;
  Cloud points;
  double share = 0;
  bool sharesPoints = false; ///< the target has these very points, as two crops of one scan do
};

class JointIcp {
public:
  /// On this share of each scan's points.
  JointIcp(Executor& executor, const Scans& scans, PoseGraph& graph, double share)
      : m_executor(executor), m_scans(scans), m_graph(graph) {
    for (const Link& link : graph.links) {
      m_overlaps.push_back({link.source, link.target, {}});
      m_overlaps.push_back({link.target, link.source, {}});
    }
    executor.forEach(m_overlaps.size(), [&](std::size_t i) { findPoints(m_overlaps[i], share); });
  }

  /// On this share of the points. Returns whether the steps fell below `tolerance`, in spacings.
  bool iterate(double share, double kernelScale, double tolerance, int limit, int& iterations) {
    constexpr double narrowing = 0.5;
    std::vector<PairEquations> pairs(m_overlaps.size());
    for (int iteration = 0; iteration < limit; ++iteration, kernelScale *= narrowing) {
      ++iterations;
      m_executor.forEach(pairs.size(), [&](std::size_t i) {
        const Overlap& overlap = m_overlaps[i];
        Icp icp = icpOf(overlap, share);
        pairs[i] = {overlap.source, overlap.target, match(icp, overlap, kernelScale)};
        if (NormalEquations& equations = pairs[i].equations; m_graph.links[i / 2].isLoose) {
          equations.hessian.diagonal().array() += slidingInformation * equations.weight;
        }
      });
      if (stepJointly(m_scans, pairs, m_graph) < tolerance * m_scans.spacing()) {
        return true;
      }
    }
    return false;
  }

  /// From here on, points that both scans have are matched with each other. Returns whether there
  /// are any, or meshes, on which the poses can become exact.
  bool findSharedPoints() {
    m_executor.forEach(m_overlaps.size(), [&](std::size_t i) { takeSharedPoints(m_overlaps[i]); });
    return std::any_of(m_overlaps.begin(), m_overlaps.end(),
                       [](const Overlap& overlap) { return overlap.sharesPoints; });
  }

  std::vector<Seam> seams() const {
    std::vector<Seam> seams(m_graph.links.size());
    m_executor.forEach(seams.size(), [&](std::size_t link) {
      std::vector<double> distances;
      Seam& seam = seams[link];
      for (const Overlap* overlap : {&m_overlaps[2 * link], &m_overlaps[2 * link + 1]}) {
        Icp icp = icpOf(*overlap, 1);
        match(icp, *overlap, 0);
        const std::vector<double> matched = icp.matchedDistances();
        distances.insert(distances.end(), matched.begin(), matched.end());
        const double matchedShare = static_cast<double>(matched.size()) /
                                    std::max(1.0, static_cast<double>(overlap->points.size()));
        seam = {std::min(overlap->source, overlap->target),
                std::max(overlap->source, overlap->target),
                std::max(seam.overlap, overlap->share * matchedShare)};
      }
      seam.width = medianOf(std::move(distances));
    });
    std::stable_sort(seams.begin(), seams.end(),
                     [](const Seam& left, const Seam& right) { return left.width > right.width; });
    return seams;
  }

private:
  double reach() const { return 2 * m_scans.spacing(); }

  void findPoints(Overlap& overlap, double share) const {
    constexpr double mostTested = 4000;
    constexpr double leastCosine = 0.7; // Surfaces that cross are not the same one.
    const Scan& source = m_scans[overlap.source];
    const DownsampledCloud& surface = *m_scans[overlap.target].downsampled;
    const Pose pose = m_graph.poseOf(overlap.source, overlap.target);
    const std::size_t count =
        std::min(static_cast<std::size_t>(share * mostTested), source.evenSample.size());
    for (std::size_t i = 0; i < count; ++i) {
      const Vector3 point = pose(source.evenSample.points[i]);
      const Vector3 normal = pose.rotation * source.evenSample.normals[i];
      std::size_t element = 0;
      if ((surface.closestWithin(point, reach(), element) - point).norm() < reach() &&
          (!surface.plane(element).hasNormal ||
           std::abs(normal.dot(surface.plane(element).normal)) >= leastCosine * normal.norm())) {
        overlap.points.push_back(source.evenSample.points[i]);
      }
    }
    overlap.share = static_cast<double>(overlap.points.size()) / static_cast<double>(count);
  }

  void takeSharedPoints(Overlap& overlap) const {
    constexpr std::size_t testedCount = 1000;
    constexpr double onAPoint = 0.1; // in gaps; few points of another sampling come as near
    constexpr double leastShare = 0.3;
    const Target& target = *m_scans[overlap.target].target;
    const Cloud& sample = m_scans[overlap.source].sample;
    const Pose pose = m_graph.poseOf(overlap.source, overlap.target);
    const double limit = onAPoint * (target.isMesh() ? m_scans.spacing() / 100 : target.gap());
    const std::size_t count = std::min(testedCount, sample.size());
    Cloud shared;
    for (std::size_t i = 0; i < count; ++i) {
      if (target.exact().isWithin(pose(sample[i]), limit)) {
        shared.push_back(sample[i]);
      }
    }
    const double share = static_cast<double>(shared.size()) / static_cast<double>(count);
    if (share > leastShare * overlap.share) {
      overlap = {overlap.source, overlap.target, std::move(shared), share, true};
    }
  }

  Icp icpOf(const Overlap& overlap, double share) const {
    const Scan& target = m_scans[overlap.target];
    return {serialExecutor(),
            m_scans.model(),
            overlap.points,
            static_cast<std::size_t>(std::ceil(share * static_cast<double>(overlap.points.size()))),
            m_scans[overlap.source].shape().radius,
            overlap.sharesPoints ? target.target->exact() : target.surface()};
  }

  NormalEquations match(Icp& icp, const Overlap& overlap, double kernelScale) const {
    constexpr double leastCutoff = 0.01; // in spacings; centroids lie about this far off a curve
    const Pose pose = m_graph.poseOf(overlap.source, overlap.target);
    IcpSettings settings{kernelScale};
    settings.leastCutoff = leastCutoff * m_scans.spacing();
    settings.searchRadius = reach();
    return icp.equationsAt(pose, settings);
  }

  Executor& m_executor;
  const Scans& m_scans;
  PoseGraph& m_graph;
  std::vector<Overlap> m_overlaps; ///< two for each link
};

} // namespace

JointResult refineJointly(Executor& executor, const Scans& scans, PoseGraph& graph) {
  // Tolerances are in spacings.
  constexpr double coarseShare = 0.15;
  constexpr double coarseTolerance = 0.01;
  constexpr double fineTolerance = 0.002;
  constexpr double exactTolerance = 1e-8;
  constexpr int coarseLimit = 10;
  constexpr int fineLimit = 30;
  JointResult result;
  // The first round spreads the errors of the links, after which more pairs are seen to overlap.
  JointIcp(executor, scans, graph, coarseShare)
      .iterate(1, scans.spacing(), coarseTolerance, coarseLimit, result.iterations);
  graph.linkAllThatMeet(executor, scans);
  JointIcp icp(executor, scans, graph, 1);
  icp.iterate(coarseShare, scans.spacing() / 2, fineTolerance, coarseLimit, result.iterations);
  result.converged = icp.iterate(1, 0, fineTolerance, fineLimit, result.iterations);
  if (icp.findSharedPoints()) {
    icp.iterate(1, 0, exactTolerance, coarseLimit, result.iterations);
  }
  result.seams = icp.seams();
  return result;
}

} // namespace transformfit
