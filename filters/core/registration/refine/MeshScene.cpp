#include "core/registration/refine/MeshScene.h"

#include "core/registration/icp/Poses.h"
#include "core/surface/Normals.h"

namespace transformfit {
namespace {

/// In spacings. It spans any wall that the downsampled clouds take for one surface.
constexpr double bandWidth = 4;

/// Every other one of the first points lies in a detail that the downsampled cloud does not show,
/// such as the wall of a hole. So few points suffice to hold a flat part, and to tell poses apart.
std::vector<std::size_t> detailsFirst(const Cloud& points, const DownsampledCloud& coarse,
                                      const std::vector<std::size_t>& nearest, double roughness) {
  constexpr std::size_t mostDetails = 1250;
  constexpr double leastShareOfSpacing = 0.05;
  const double leastHeight = std::max(6 * roughness, leastShareOfSpacing * coarse.spacing());
  std::vector<std::size_t> details;
  std::vector<std::size_t> rest;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double height =
        coarse.plane(nearest[i]).normal.dot(points[i] - coarse.points()[nearest[i]]);
    (std::abs(height) > leastHeight && details.size() < mostDetails ? details : rest).push_back(i);
  }
  std::vector<std::size_t> order;
  for (std::size_t i = 0; order.size() < points.size(); ++i) {
    for (const std::vector<std::size_t>* from : {&rest, &details}) {
      if (i < from->size()) {
        order.push_back((*from)[i]);
      }
    }
  }
  return order;
}

} // namespace

MeshScene::MeshScene(const Problem& problem, const Scene& scene)
    : m_problem(problem), m_spacing(scene.source().spacing()), m_tree(problem.sample),
      m_samples(problem.arrays ? *problem.arrays : Samples{problem.sample, {}, {}}),
      m_hasOwnNormals(hasOrientedNormals(m_samples, m_tree)),
      m_roughness(roughnessOf(problem.sample, m_tree, problem.model.dimension)),
      m_symmetries(problem.model, surface(), 2 * scene.target().spacing()),
      m_icp(problem.model, m_samples, surface(), problem.shape.radius, band(), problem.isSwapped) {
  constexpr std::size_t grain = 1024;
  const DownsampledCloud& coarse = scene.source();
  std::vector<std::size_t> nearest(m_samples.size());
  forEachIndex(problem.executor, nearest.size(), grain,
               [&](std::size_t i) { nearest[i] = coarse.tree().nearest(m_samples.points[i]); });
  const std::vector<std::size_t> order =
      detailsFirst(m_samples.points, coarse, nearest, m_roughness);
  m_regions.resize(order.size());
  if (!m_hasOwnNormals) {
    const OrientedNormals oriented = orientedNormals(coarse);
    for (std::size_t i = 0; i < order.size(); ++i) {
      m_normalsOfTree.push_back(oriented.normals[nearest[i]]);
      m_regions[i] = oriented.regions[nearest[order[i]]];
    }
    m_samples.normals = m_normalsOfTree;
  }
  m_samples = m_samples.selected(order);
}

void MeshScene::measure(Executor& executor, MeshFit& fit, std::size_t count) const {
  m_icp.measure(executor, fit, count);
  std::vector<int> votes;
  for (std::size_t i = 0; i < fit.matches.size(); ++i) {
    votes.resize(std::max(votes.size(), m_regions[i] + 1));
    votes[m_regions[i]] += fit.matches[i].distance < fit.cutoff ? fit.matches[i].facing : 0;
  }
  double net = 0;
  double all = 0;
  for (std::size_t i = 0; i < fit.matches.size(); ++i) {
    MeshMatch& match = fit.matches[i];
    match.straddles = match.facing == (votes[m_regions[i]] < 0 ? 1 : -1);
    net += match.distance < fit.cutoff ? match.facing : 0;
    all += match.distance < fit.cutoff ? std::abs(match.facing) : 0;
  }
  // A thick wall draws the points to the right face from either side.
  constexpr double clearMajority = 0.8;
  fit.side = std::abs(net) <= clearMajority * all ? fit.side : net > 0 ? 1 : -1;
}

double MeshScene::band() const {
  return bandWidth * m_spacing;
}

double MeshScene::leastDifference(double noise) const {
  constexpr double inNoises = 20;
  constexpr double smallestShare = 0.01;
  constexpr double largestShare = 0.1;
  const double radius = m_problem.shape.radius;
  return std::clamp(inNoises * noise, smallestShare * radius, largestShare * radius);
}

double MeshScene::distanceBetween(const Pose& pose, const Pose& other) const {
  return transformfit::distanceBetween(pose, other, m_problem.shape.radius);
}

double MeshScene::motionOf(const Pose& pose) const {
  return transformfit::motionOf(pose, m_problem.shape.radius);
}

void MeshScene::takeLeastMotion(MeshFit& fit) const {
  const Symmetry* best = nullptr;
  double least = motionOf(fit.pose());
  for (const Symmetry& symmetry : m_symmetries.exact()) {
    if (const double motion = motionOf(followedBy(fit.pose(), symmetry.motion)); motion < least) {
      best = &symmetry;
      least = motion;
    }
  }
  if (best) {
    fit = followedBy(std::move(fit), *best);
  }
}

Samples MeshScene::withNormals(Samples points) const {
  if (!m_hasOwnNormals) {
    points.normals = nearestNormals(m_problem.executor, m_tree, m_normalsOfTree, points.points);
  }
  return points;
}

void MeshScene::polish(Samples all, MeshCandidate& candidate) const {
  all = withNormals(std::move(all));
  candidate.fit.limit = m_problem.maximumDistance;
  MeshIcp(m_problem.model, all, surface(), m_problem.shape.radius, band(), m_problem.isSwapped)
      .polish(m_problem.executor, candidate.fit, candidate.likelihood.explained);
}

MeshFit followedBy(MeshFit fit, const Symmetry& symmetry) {
  fit.result.pose = followedBy(fit.pose(), symmetry.motion);
  fit.side *= symmetry.turnsOver ? -1 : 1;
  fit.matches.clear();
  return fit;
}

} // namespace transformfit
