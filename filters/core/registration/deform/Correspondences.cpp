#include "core/registration/deform/Correspondences.h"

#include "core/base/Quantile.h"
#include "core/registration/icp/Motions.h"

#include <Eigen/LU>

#include <utility>

namespace transformfit {
namespace {

// The cosines of the angles between the normals at which a match starts to count, and counts fully.
constexpr double leastCosine = 0.5;
constexpr double fullCosine = 0.8;

constexpr double leastPenalty = 3; // in spacings; it keeps the two faces of a thin wall apart

double gemanMcClureWeight(double residual, double scale) {
  return 1 / square(1 + square(residual / scale));
}

} // namespace

SurfelIndex::SurfelIndex(const Samples& surfels) {
  for (std::size_t i = 0; i < surfels.size(); ++i) {
    m_items.push_back({surfels.points[i], surfels.normals[i], i});
  }
  buildTree(true);
}

void SurfelIndex::update(const Samples& surfels) {
  for (Item& item : m_items) {
    item = {surfels.points[item.surfel], surfels.normals[item.surfel], item.surfel};
  }
  buildTree(false);
}

void SurfelIndex::buildTree(bool reorders) {
  constexpr std::size_t leafSize = 8;
  std::size_t node = 0;
  m_tree.emplace(
      m_items.size(), leafSize,
      [&](std::size_t first, std::size_t count) {
        if (reorders) {
          m_splits.push_back(
              splitInSpace(&m_items[first], count,
                           [](const Item& item) -> const Vector3& { return item.point; }));
        }
        return m_splits[node++];
      },
      [&](Eigen::AlignedBox3d& box, std::size_t i) { box.extend(m_items[i].point); });
}

std::size_t SurfelIndex::nearest(const Vector3& point, const Vector3& normal, double penalty,
                                 bool isOriented, std::size_t& hint) const {
  hint = m_tree->nearest(point, hint, [&](std::size_t i) {
    const double cosine = normal.dot(m_items[i].normal);
    return (m_items[i].point - point).squaredNorm() +
           square(penalty) * std::max(0.0, 1 - (isOriented ? cosine : std::abs(cosine)));
  });
  return m_items[hint].surfel;
}

void orientByClosedMesh(Surfels& cloud, const Surfels& mesh, const Map& meshFromCloud) {
  if (cloud.regions.empty() || !mesh.isOfClosedMesh) {
    return;
  }
  Samples moved = cloud;
  moved.move(meshFromCloud);
  const SurfelIndex index(mesh);
  std::vector<int> votes(*std::max_element(cloud.regions.begin(), cloud.regions.end()) + 1);
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    const auto distanceFacing = [&](const Vector3& normal) {
      std::size_t hint = 0;
      const std::size_t nearest =
          index.nearest(moved.points[i], normal, leastPenalty * mesh.spacing, true, hint);
      const Vector3& theirs = mesh.normals[nearest];
      return normal.dot(theirs) > leastCosine
                 ? std::abs(
                       (mesh.points[nearest] - moved.points[i]).dot((normal + theirs).normalized()))
                 : infinity;
    };
    const double with = distanceFacing(moved.normals[i]);
    const double against = distanceFacing(-moved.normals[i]);
    votes[cloud.regions[i]] += with < against ? 1 : against < with ? -1 : 0;
  }
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    cloud.normals[i] *= votes[cloud.regions[i]] < 0 ? -1 : 1;
  }
  cloud.facesOutwards = true;
}

Correspondences::Correspondences(Executor& executor, const Surfels& source, const Surfels& target,
                                 double maximumDistance)
    : m_executor(executor), m_source(source), m_target(target), m_maximumDistance(maximumDistance),
      m_sourceIndex(source), m_targetIndex(target), m_moved(source),
      m_matches(source.size() + std::min(source.size(), target.size())) {}

void Correspondences::move(const Motion& motion) {
  const PointView points(m_source.points);
  const double sign = motion.map().linearPart().determinant() < 0 ? -1 : 1;
  std::vector<double> volumes(points.size());
  const auto takeTile = [&](std::size_t first, std::size_t count) {
    Columns places;
    MovedTile moved;
    Jacobians jacobians;
    points.load(first, count, places);
    motion.move(places, count, moved);
    motion.differentiate(places, count, jacobians);
    for (std::size_t i = 0; i < count; ++i) {
      m_moved.points[first + i] = motion.map().targetOrigin + pointAt(moved.offsets, i);
      const Vector3 normal = jacobians[i].inverse().transpose() * m_source.normals[first + i];
      m_moved.normals[first + i] = normal.allFinite() ? normal.normalized() : Vector3::Zero();
      volumes[first + i] = sign * jacobians[i].determinant();
    }
  };
  forEachTile(m_executor, points.size(), takeTile, tileCapacity);
  const double typical = medianOf(volumes);
  m_leastVolumeRatio = *std::min_element(volumes.begin(), volumes.end()) / std::abs(typical);
  m_movedSpacing = m_source.spacing * std::pow(std::abs(typical), 1.0 / motion.map().dimension);
  m_sourceIndex.update(m_moved);
}

Correspondences::Match Correspondences::matchOf(std::size_t source, std::size_t target,
                                                double spacing) const {
  // Nearly all of a surface is this near to one of its samples. An outline fits better with less.
  const double edgeSpacings = m_matchesOutlines ? 0.8 : 1.5;
  constexpr double squaredTilt =
      0.5; // the tangent of the widest angle between an offset and the normal
  const Vector3& theirs = m_target.normals[target];
  const double side = m_side != 0 ? m_side : m_moved.normals[source].dot(theirs) < 0 ? -1 : 1;
  const Vector3 own = side * m_moved.normals[source];
  // Along the mean of the two normals, two points of one curved surface are level.
  Match match{0, source, m_target.points[target] - m_moved.points[source],
              (own + theirs).normalized()};
  // A part that the other lacks finds the edge of the other, far along it.
  const double across = square(match.offset.dot(match.normal));
  match.isOffEdge =
      match.offset.squaredNorm() - across > square(edgeSpacings * spacing) + squaredTilt * across;
  if ((!match.isOffEdge || m_matchesOutlines) && across <= square(m_maximumDistance)) {
    match.weight =
        m_source.weight(source) *
        std::clamp((own.dot(theirs) - leastCosine) / (fullCosine - leastCosine), 0.0, 1.0);
  }
  return match;
}

/// A scan lacks the faces that lie behind those which it saw. Such a face shows by its partner,
/// which has a far nearer one of its own.
bool Correspondences::isHidden(const Match& match, std::size_t target, bool isOfSource,
                               double penalty) const {
  constexpr double farNearer = 3;
  const double across = std::abs(match.offset.dot(match.normal));
  if (match.weight == 0 || (isOfSource ? m_target : m_source).isOfClosedMesh ||
      across < farNearer * m_noise) {
    return false;
  }
  const double side = m_side < 0 ? -1 : 1;
  std::size_t hint = 0;
  const Match back =
      isOfSource
          ? matchOf(m_sourceIndex.nearest(m_target.points[target], side * m_target.normals[target],
                                          penalty, m_side != 0, hint),
                    target, m_movedSpacing)
          : matchOf(match.source,
                    m_targetIndex.nearest(m_moved.points[match.source],
                                          side * m_moved.normals[match.source], penalty,
                                          m_side != 0, hint),
                    m_target.spacing);
  return back.weight > 0 && farNearer * std::abs(back.offset.dot(back.normal)) < across;
}

void Correspondences::search() {
  const double penalty = std::max(m_kernelScale, leastPenalty * m_movedSpacing);
  const double side = m_side < 0 ? -1 : 1;
  forEachIndex(m_executor, m_matches.size(), tileCapacity, [&](std::size_t i) {
    std::size_t hint = m_matches[i].hint;
    const bool isOfSource = i < m_source.size();
    std::size_t target = 0;
    if (isOfSource) {
      target = m_targetIndex.nearest(m_moved.points[i], side * m_moved.normals[i], penalty,
                                     m_side != 0, hint);
      m_matches[i] = matchOf(i, target, m_target.spacing);
    } else {
      target = i - m_source.size();
      const std::size_t source = m_sourceIndex.nearest(
          m_target.points[target], side * m_target.normals[target], penalty, m_side != 0, hint);
      m_matches[i] = matchOf(source, target, m_movedSpacing);
    }
    if (isHidden(m_matches[i], target, isOfSource, penalty)) {
      m_matches[i].weight = 0;
    }
    m_matches[i].hint = hint;
  });
}

/// Closed meshes are both wound outwards. An open one may be wound either way.
void Correspondences::chooseSide() {
  if (m_source.facesOutwards && m_target.facesOutwards) {
    m_side = 1;
  } else if (m_source.isOriented && m_target.isOriented) {
    search();
    double votes = 0;
    for (std::size_t i = 0; i < m_source.size(); ++i) {
      votes += m_matches[i].weight * m_matches[i].normal.dot(m_moved.normals[i]);
    }
    m_side = votes < 0 ? -1 : 1;
  }
}

void Correspondences::find(const Motion& motion, double kernelScale) {
  constexpr double kernelInNoises = 6;
  move(motion);
  m_kernelScale = std::max(kernelScale, kernelInNoises * m_noise);
  if (!std::exchange(m_hasSearched, true)) {
    chooseSide();
  }
  search();
  std::vector<double> matched = distances();
  matched.erase(std::remove_if(matched.begin(), matched.end(),
                               [](double value) { return std::isnan(value); }),
                matched.end());
  m_noise = noiseOf(std::move(matched));
  m_kernelScale = std::max(kernelScale, kernelInNoises * m_noise);
}

std::array<double, 2> Correspondences::overhangs() const {
  const auto middle = m_matches.begin() + static_cast<std::ptrdiff_t>(m_source.size());
  const auto overhangOf = [](auto first, auto last) {
    return static_cast<double>(
               std::count_if(first, last, [](const Match& match) { return match.isOffEdge; })) /
           static_cast<double>(last - first);
  };
  return {overhangOf(m_matches.begin(), middle), overhangOf(middle, m_matches.end())};
}

void Correspondences::matchOutlinesIfAlike() {
  constexpr double mostOverhang = 0.15;
  constexpr double mostRatio = 4;
  const auto [ofSource, ofTarget] = overhangs();
  m_matchesOutlines = std::max(ofSource, ofTarget) <=
                      std::min(mostOverhang, mostRatio * std::min(ofSource, ofTarget));
}

std::vector<double> Correspondences::distances() const {
  std::vector<double> all(m_source.size());
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i] = m_matches[i].weight > 0 ? std::abs(m_matches[i].offset.dot(m_matches[i].normal))
                                     : notANumber;
  }
  return all;
}

std::vector<PointEquations> Correspondences::equations() const {
  // A little weight along the surface steadies the steps. It fades as the fit becomes exact, where
  // the offsets between two samplings would be all the error.
  constexpr double mostIsotropy = 0.1;
  constexpr double leastIsotropy = 1e-7;
  const double isotropy =
      std::clamp(m_kernelScale / m_movedSpacing * mostIsotropy, leastIsotropy, mostIsotropy);
  double total = 0;
  for (std::size_t i = 0; i < m_source.size(); ++i) {
    total += m_source.weight(i) * static_cast<double>(m_matches.size()) /
             static_cast<double>(m_source.size());
  }
  std::vector<PointEquations> all(m_source.size());
  for (const Match& match : m_matches) {
    // Geman and McClure's tail would still draw in a part that nothing else holds.
    constexpr double cutoffInKernels = 2;
    const double across =
        match.isOffEdge ? match.offset.norm() : std::abs(match.offset.dot(match.normal));
    const double weight = across < cutoffInKernels * m_kernelScale
                              ? match.weight / total * gemanMcClureWeight(across, m_kernelScale)
                              : 0;
    const Matrix3 metric = weight * (match.normal * match.normal.transpose() +
                                     (match.isOffEdge ? 1 : isotropy) * Matrix3::Identity());
    all[match.source].metric += metric;
    all[match.source].negativeGradient += metric * match.offset;
  }
  return all;
}

} // namespace transformfit
