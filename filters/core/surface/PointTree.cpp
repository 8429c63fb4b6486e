#include "core/surface/PointTree.h"

namespace transformfit {
namespace {

constexpr std::size_t pointsInALeaf = 16;

} // namespace

LargeVector<PointTree::Item> PointTree::itemsOf(const Cloud& cloud) {
  LargeVector<Item> items(cloud.size());
  for (std::uint32_t i = 0; i < cloud.size(); ++i) {
    items[i] = {cloud[i], i};
  }
  return items;
}

PointTree::PointTree(const Cloud& cloud)
    : m_cloud(cloud), m_items(itemsOf(cloud)),
      m_tree(
          m_items.size(), pointsInALeaf,
          [this](std::size_t first, std::size_t count) {
            return splitInSpace(&m_items[first], count,
                                [](const Item& item) -> const Vector3& { return item.point; });
          },
          [this](Eigen::AlignedBox3d& box, std::size_t i) { box.extend(m_items[i].point); }) {}

std::size_t PointTree::nearest(const Vector3& query, std::size_t hint) const {
  return nearestWithin(query, infinity, hint);
}

std::size_t PointTree::nearestWithin(const Vector3& query, double reach, std::size_t hint) const {
  double best = std::min((m_cloud[hint] - query).squaredNorm(), square(reach));
  m_tree.search(query, best, [&](std::size_t i) {
    const double distance = (m_items[i].point - query).squaredNorm();
    hint = distance < best ? m_items[i].index : hint;
    best = std::min(best, distance);
  });
  return hint;
}

void PointTree::within(const Vector3& query, double reach,
                       std::vector<std::uint32_t>& indices) const {
  indices.clear();
  const double bound = square(reach);
  m_tree.search(query, bound, [&](std::size_t i) {
    if ((m_items[i].point - query).squaredNorm() < bound) {
      indices.push_back(m_items[i].index);
    }
  });
}

PointTree::Neighbours PointTree::neighbours(const Vector3& query, std::size_t count) const {
  count = std::min(count, mostNeighbours);
  Neighbours found;
  double bound = count > 0 ? infinity : 0;
  m_tree.search(query, bound, [&](std::size_t i) {
    const double distance = (m_items[i].point - query).squaredNorm();
    if (distance < bound) {
      found.count = std::min(found.count + 1, count);
      std::size_t place = found.count - 1;
      for (; place > 0 && found.squaredDistances[place - 1] > distance; --place) {
        found.indices[place] = found.indices[place - 1];
        found.squaredDistances[place] = found.squaredDistances[place - 1];
      }
      found.indices[place] = m_items[i].index;
      found.squaredDistances[place] = distance;
      bound = found.count == count ? found.squaredDistances[count - 1] : bound;
    }
  });
  return found;
}

} // namespace transformfit
