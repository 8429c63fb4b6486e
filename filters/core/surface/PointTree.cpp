#include "core/surface/PointTree.h"

#include "core/surface/NearestPoint.h"

namespace transformfit {
namespace {

struct IndexedPoint {
  Vector3 point;
  std::uint32_t index;
};

/// Also gives the points and their indices in the order of its leaves.
BoxTree treeOver(const Cloud& cloud, Cloud& points, LargeVector<std::uint32_t>& indices) {
  LargeVector<IndexedPoint> items(cloud.size());
  for (std::uint32_t i = 0; i < cloud.size(); ++i) {
    items[i] = {cloud[i], i};
  }
  return {items.size(), pointsInALeaf,
          [&](std::size_t first, std::size_t count) {
            return splitInSpace(
                &items[first], count,
                [](const IndexedPoint& item) -> const Vector3& { return item.point; });
          },
          [&](Eigen::AlignedBox3d& box, std::size_t i) {
            box.extend(points[i] = items[i].point);
            indices[i] = items[i].index;
          }};
}

} // namespace

PointTree::PointTree(const Cloud& cloud)
    : m_cloud(cloud), m_points(cloud.size()), m_indices(cloud.size()),
      m_tree(treeOver(cloud, m_points, m_indices)) {}

std::size_t PointTree::nearest(const Vector3& query, std::size_t hint) const {
  return nearestWithin(query, infinity, hint);
}

std::size_t PointTree::nearestWithin(const Vector3& query, double reach, std::size_t hint) const {
  const auto place = nearestPoint(m_tree, m_points, query, m_cloud[hint], reach);
  return place ? m_indices[*place] : hint;
}

void PointTree::within(const Vector3& query, double reach,
                       std::vector<std::uint32_t>& indices) const {
  indices.clear();
  const double bound = square(reach);
  m_tree.searchLeaves(query, bound, [&](std::size_t first, std::size_t count) {
    // Without a branch, which would be mispredicted for a third of the points.
    std::array<std::uint32_t, pointsInALeaf> near;
    std::size_t kept = 0;
    for (std::size_t i = first; i < first + count; ++i) {
      near[kept] = m_indices[i];
      kept += (m_points[i] - query).squaredNorm() < bound ? 1 : 0;
    }
    indices.insert(indices.end(), near.data(), near.data() + kept);
  });
}

PointTree::Neighbours PointTree::neighbours(const Vector3& query, std::size_t count) const {
  count = std::min(count, mostNeighbours);
  Neighbours found;
  double bound = count > 0 ? infinity : 0;
  m_tree.search(query, bound, [&](std::size_t i) {
    const double distance = (m_points[i] - query).squaredNorm();
    if (distance < bound) {
      found.count = std::min(found.count + 1, count);
      std::size_t place = found.count - 1;
      for (; place > 0 && found.squaredDistances[place - 1] > distance; --place) {
        found.indices[place] = found.indices[place - 1];
        found.squaredDistances[place] = found.squaredDistances[place - 1];
      }
      found.indices[place] = m_indices[i];
      found.squaredDistances[place] = distance;
      bound = found.count == count ? found.squaredDistances[count - 1] : bound;
    }
  });
  return found;
}

} // namespace transformfit
