#include "core/surface/LocalPlanes.h"

#include "core/base/Quantile.h"
#include "core/surface/Coverage.h"
#include "core/surface/Shape.h"

namespace transformfit {

struct LocalPlanes::Neighbourhood {
  Vector3 centre;
  LocalPlane plane;
  Vector3 ownNormal; ///< the sum of the points'
  double radius;
  double count;
};

LocalPlanes::LocalPlanes(Samples samples, int dimension, bool queriesHaveNormals)
    : m_samples(std::move(samples)), m_dimension(dimension), m_tree(m_samples.points) {
  constexpr std::size_t drawn = 100000;
  const Cloud some =
      drawDistinct(serialExecutor(), {{PointView(m_samples.points)}}, dimension, drawn);
  widenAboveTheNoise(some);
  const auto isKnown = [](const Vector3& normal) { return !normal.isZero(0); };
  if (std::none_of(m_samples.normals.begin(), m_samples.normals.end(), isKnown)) {
    m_samples.normals.clear();
    orientConsistently(some);
    m_orientation = queriesHaveNormals ? Orientation::QueryNormals : m_orientation;
  }
}

LocalPlanes::Neighbourhood LocalPlanes::around(std::size_t index) const {
  const Vector3& origin = m_samples.points[index];
  const PointTree::Neighbours near =
      m_tree.neighbours(origin, m_dimension == 2 ? 5 : PointTree::mostNeighbours);
  const double radius = m_widening * std::sqrt(near.squaredDistances[near.count - 1]);
  std::vector<std::uint32_t> wider;
  if (m_widening > 1) {
    m_tree.within(origin, radius, wider);
  }
  const std::uint32_t* indices = wider.empty() ? near.indices.data() : wider.data();
  const std::size_t count = wider.empty() ? near.count : wider.size();
  Vector3 normals = Vector3::Zero();
  for (std::size_t i = 0; i < count && !m_samples.normals.empty(); ++i) {
    normals += m_samples.normals[indices[i]];
  }
  const PointScatter scatter(m_samples.points, indices, count);
  return {scatter.centre, LocalPlane(scatter.covariance, m_dimension), normals, radius,
          static_cast<double>(count)};
}

/// Where the noise is as large as the gaps, or the points lie in scan lines, the nearest few span
/// no plane.
void LocalPlanes::widenAboveTheNoise(const Cloud& some) {
  constexpr std::size_t tested = 200;
  constexpr double flat = 0.15; // the thickness of a neighbourhood over its radius
  constexpr double widest = 6;
  constexpr double step = 1.5;
  constexpr double fewestLeft = 200; // A wider neighbourhood would be much of a small cloud.
  while (step * m_widening < widest &&
         square(step * m_widening) * fewestLeft < static_cast<double>(some.size())) {
    std::vector<double> plumpness;
    for (std::size_t i = 0; i < std::min(tested, some.size()); ++i) {
      const Neighbourhood near = around(m_tree.nearest(some[i]));
      plumpness.push_back(near.plane.hasNormal ? near.plane.thickness / near.radius : 1);
    }
    if (medianOf(std::move(plumpness)) < flat) {
      return;
    }
    m_widening *= step;
  }
}

void LocalPlanes::orientConsistently(const Cloud& some) {
  constexpr double coarseCount = 4000;
  constexpr double openSurface = 0.5; // the length of the mean normal: a half sphere has this
  m_coarse = std::make_unique<DownsampledCloud>(
      some, m_dimension, Coverage(some, m_dimension, coarseCount).spacingFor(coarseCount));
  m_coarseNormals = orientedNormals(*m_coarse).normals;
  const Vector3 centre = Shape(some).centre;
  Vector3 sum = Vector3::Zero();
  double outwards = 0;
  double count = 0;
  for (std::size_t i = 0; i < m_coarseNormals.size(); ++i) {
    sum += m_coarseNormals[i];
    outwards += m_coarseNormals[i].dot(m_coarse->points()[i] - centre);
    count += m_coarseNormals[i].norm();
  }
  sum.cwiseAbs().maxCoeff(&m_axis);
  m_axis = count > 0 ? m_axis : m_dimension - 1;
  m_orientation =
      sum.norm() >= openSurface * count ? Orientation::AlongAxis : Orientation::Outwards;
  const double sign =
      (m_orientation == Orientation::AlongAxis ? sum[m_axis] : outwards) < 0 ? -1 : 1;
  for (Vector3& normal : m_coarseNormals) {
    normal *= sign;
  }
}

SignedDistance LocalPlanes::at(const Vector3& query, const Vector3& normal, double reach,
                               std::size_t& element) const {
  element = m_tree.nearest(query, element);
  const Neighbourhood near = around(element);
  Vector3 side = m_orientation == Orientation::QueryNormals ? normal : near.ownNormal;
  if (side.isZero(0) && m_coarse) { // An edge has no normal of its own, but its neighbours do.
    const PointTree::Neighbours coarse = m_coarse->tree().neighbours(near.centre, 4);
    for (std::size_t i = 0; i < coarse.count; ++i) {
      side += m_coarseNormals[coarse.indices[i]] / static_cast<double>(i + 1);
    }
  }
  const double agreement = side.isZero(0) ? near.plane.normal[m_axis] : near.plane.normal.dot(side);
  const Vector3 direction = agreement < 0 ? Vector3(-near.plane.normal) : near.plane.normal;
  const Vector3 offset = query - near.centre;
  const double height = offset.dot(direction);
  const double along = (offset - height * direction).norm();

  constexpr double tiltOfPlanes = 0.3; // the tangent of the tilt from noise and edges
  const double nearest = (m_samples.points[element] - query).norm();
  if (along > near.radius + tiltOfPlanes * std::abs(height) || !(std::abs(height) < reach)) {
    return {notANumber, nearest};
  }
  const double freedom = std::max(1.0, near.count - m_dimension);
  // Right above one of the cloud's points the surface passes through it, so a copy has no
  // deviation.
  constexpr double rightAbove = 0.03; // of the radius
  const Vector3 toPoint = m_samples.points[element] - query;
  const double beside = (toPoint - toPoint.dot(direction) * direction).norm();
  const double share = std::max(0.0, 1 - square(beside / (rightAbove * near.radius)));
  return {(1 - share) * height - share * toPoint.dot(direction), nearest, direction,
          square(near.plane.thickness) / freedom * (1 + square(2 * along / near.radius)),
          near.plane.thickness};
}

} // namespace transformfit
