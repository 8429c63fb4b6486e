#pragma once

#include "core/surface/BoxTree.h"
#include "core/surface/Clouds.h"

#include <memory>

namespace transformfit {

/// Nearest neighbours in a cloud that outlives the tree. Searches are safe from several threads.
class PointTree {
public:
  static constexpr std::size_t mostNeighbours = 12;

  struct Neighbours {
    std::size_t count = 0;
    std::array<std::uint32_t, mostNeighbours> indices{}; ///< nearest first
    std::array<double, mostNeighbours> squaredDistances{};
  };

  explicit PointTree(const Cloud& cloud);

  /// `hint`, the index of any point, speeds the search up if that point is near.
  std::size_t nearest(const Vector3& query, std::size_t hint = 0) const;

  /// The same, but `hint` if no point lies within `reach`.
  std::size_t nearestWithin(const Vector3& query, double reach, std::size_t hint) const;

  /// Replaces `indices` by those of all points within `reach`, in no order.
  void within(const Vector3& query, double reach, std::vector<std::uint32_t>& indices) const;

  Neighbours neighbours(const Vector3& query, std::size_t count) const;

private:
  const Cloud& m_cloud;
  Cloud m_points;                       ///< in the order of the tree's leaves
  LargeVector<std::uint32_t> m_indices; ///< of those in the cloud
  BoxTree m_tree;
};

} // namespace transformfit
