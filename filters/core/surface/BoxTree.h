#pragma once

#include "core/base/HugePages.h"
#include "core/base/Numbers.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <array>

namespace transformfit {

/// Bounding boxes over runs of items, for exact nearest-item searches.
class BoxTree {
public:
  /// `split(first, count)` says how many items of a run go in its first half, and may reorder the
  /// run. `extend(box, index)` adds an item to a box.
  template <typename Split, typename Extend>
  BoxTree(std::size_t count, std::size_t leafSize, const Split& split, const Extend& extend) {
    m_nodes.reserve(4 * count / leafSize + 1);
    m_nodes.push_back({{}, 0, count, 0});
    for (std::size_t index = 0; index < m_nodes.size(); ++index) {
      if (const Node node = m_nodes[index]; node.count > leafSize) {
        const std::size_t half = split(node.first, node.count);
        m_nodes[index].children = m_nodes.size();
        m_nodes.push_back({{}, node.first, half, 0});
        m_nodes.push_back({{}, node.first + half, node.count - half, 0});
      }
    }
    for (auto node = m_nodes.rbegin(); node != m_nodes.rend(); ++node) {
      if (node->children != 0) {
        node->box = m_nodes[node->children].box.merged(m_nodes[node->children + 1].box);
      }
      for (std::size_t i = 0; node->children == 0 && i < node->count; ++i) {
        extend(node->box, node->first + i);
      }
    }
  }

  /// Calls `visit(first, count)` for the items of each leaf within the reach, nearer leaves first.
  /// `visit` may lower `squaredReach`.
  template <typename Visit>
  void searchLeaves(const Vector3& query, const double& squaredReach, const Visit& visit) const {
    struct Pending {
      std::size_t node;
      double squaredDistance;
    };
    const auto pendingFor = [&](std::size_t node) {
      const Eigen::AlignedBox3d& box = m_nodes[node].box;
      return Pending{node, (query.cwiseMax(box.min()).cwiseMin(box.max()) - query).squaredNorm()};
    };
    std::array<Pending, depthLimit> pending;
    pending[0] = {0, 0};
    for (std::size_t depth = 1; depth > 0;) {
      Pending next = pending[--depth];
      while (next.squaredDistance < squaredReach && m_nodes[next.node].children != 0) {
        const std::size_t children = m_nodes[next.node].children;
        next = pendingFor(children);
        Pending further = pendingFor(children + 1);
        if (further.squaredDistance < next.squaredDistance) {
          std::swap(next, further);
        }
        pending[depth] = further;
        depth += further.squaredDistance < squaredReach ? 1 : 0;
      }
      if (next.squaredDistance < squaredReach) {
        visit(m_nodes[next.node].first, m_nodes[next.node].count);
      }
    }
  }

  /// The same with `visit(index)` for each item.
  template <typename Visit>
  void search(const Vector3& query, const double& squaredReach, const Visit& visit) const {
    searchLeaves(query, squaredReach, [&](std::size_t first, std::size_t count) {
      for (std::size_t i = first; i < first + count; ++i) {
        visit(i);
      }
    });
  }

  /// Calls `visit(index)` for the items of each leaf whose boxes all pass `mayHold(box)`.
  template <typename MayHold, typename Visit>
  void searchBoxes(const MayHold& mayHold, const Visit& visit) const {
    std::array<std::size_t, depthLimit> pending;
    pending[0] = 0;
    for (std::size_t depth = 1; depth > 0;) {
      const Node& node = m_nodes[pending[--depth]];
      if (!mayHold(node.box)) {
        continue;
      }
      if (node.children != 0) {
        pending[depth++] = node.children;
        pending[depth++] = node.children + 1;
      }
      for (std::size_t i = 0; node.children == 0 && i < node.count; ++i) {
        visit(node.first + i);
      }
    }
  }

  /// The item with the least `squaredDistanceTo(index)`. `hint` is any item; a near one saves time.
  /// It is returned if no item lies within `reach`.
  template <typename SquaredDistanceTo>
  std::size_t nearest(const Vector3& query, std::size_t hint,
                      const SquaredDistanceTo& squaredDistanceTo, double reach = infinity) const {
    double best = std::min(squaredDistanceTo(hint), square(reach));
    search(query, best, [&](std::size_t i) {
      const double distance = squaredDistanceTo(i);
      hint = distance < best ? i : hint;
      best = std::min(best, distance);
    });
    return hint;
  }

private:
  /// Each split takes a bit of a 64-bit key or a quarter of a run.
  static constexpr std::size_t depthLimit = 128;

  struct Node {
    Eigen::AlignedBox3d box;
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t children = 0; ///< the index of the first of two; 0 for a leaf
  };
  LargeVector<Node> m_nodes;
};

/// A `split` for items that lie at `placeOf(item)`: across the middle of their widest extent, or at
/// the median there if that would leave one side nearly empty.
template <typename Item, typename PlaceOf>
std::size_t splitInSpace(Item* items, std::size_t count, const PlaceOf& placeOf) {
  constexpr std::size_t tested = 32;
  Eigen::AlignedBox3d box;
  for (std::size_t i = 0; i < count; i += count / tested + 1) {
    box.extend(placeOf(items[i]));
  }
  int axis = 0;
  box.sizes().maxCoeff(&axis);
  const double middle = box.center()[axis];
  const auto half = static_cast<std::size_t>(
      std::partition(items, items + count,
                     [&](const Item& item) { return placeOf(item)[axis] < middle; }) -
      items);
  if (4 * std::min(half, count - half) >= count) {
    return half;
  }
  std::nth_element(items, items + count / 2, items + count, [&](const Item& s, const Item& t) {
    return placeOf(s)[axis] < placeOf(t)[axis];
  });
  return count / 2;
}

/// Calls `visit(first, count)` for compact clusters of at most `size` items, and reorders them.
template <typename Item, typename PlaceOf, typename Visit>
void forEachCluster(Item* items, std::size_t count, std::size_t size, const PlaceOf& placeOf,
                    const Visit& visit) {
  if (count > size) {
    const std::size_t half = splitInSpace(items, count, placeOf);
    forEachCluster(items, half, size, placeOf, visit);
    forEachCluster(items + half, count - half, size, placeOf, visit);
  } else if (count > 0) {
    visit(items, count);
  }
}

} // namespace transformfit
