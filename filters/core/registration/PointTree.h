#pragma once

#include "core/registration/Clouds.h"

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
  ~PointTree();

  /// `hint`, the index of any point, speeds the search up if that point is near.
  std::size_t nearest(const Vector3& query, std::size_t hint = 0) const;

  Neighbours neighbours(const Vector3& query, std::size_t count) const;

private:
  struct Index;
  std::unique_ptr<Index> m_index;
};

} // namespace transformfit
