#include "core/surface/PointSurface.h"

#include "core/base/Quantile.h"
#include "core/surface/NearestPoint.h"

namespace transformfit {

PointSurface::PointSurface(const SortedCloud& cloud)
    : m_points(cloud.points()),
      m_tree(
          m_points.size(), pointsInALeaf,
          [&](std::size_t first, std::size_t count) {
            return cloud.countInFirstHalf(first, count);
          },
          [this](Eigen::AlignedBox3d& box, std::size_t i) { box.extend(m_points[i]); }) {}

Vector3 PointSurface::closest(const Vector3& query, std::size_t& element) const {
  return closestWithin(query, infinity, element);
}

Vector3 PointSurface::closestWithin(const Vector3& query, double reach,
                                    std::size_t& element) const {
  element = nearestPoint(m_tree, m_points, query, m_points[element], reach).value_or(element);
  return m_points[element];
}

double PointSurface::medianGap() const {
  std::vector<double> gaps;
  for (std::size_t own = 0; own < m_points.size(); own += m_points.size() / 200 + 1) {
    const auto squaredGapTo = [&](std::size_t i) {
      return i == own ? infinity : (m_points[i] - m_points[own]).squaredNorm();
    };
    gaps.push_back(std::sqrt(squaredGapTo(m_tree.nearest(m_points[own], own, squaredGapTo))));
  }
  return medianOf(std::move(gaps));
}

} // namespace transformfit
