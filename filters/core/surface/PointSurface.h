#pragma once

#include "core/surface/BoxTree.h"
#include "core/surface/SortedCloud.h"
#include "core/surface/Surface.h"

namespace transformfit {

/// A whole cloud as bare points, for exact distances and for clouds that share their points. Its
/// tree follows the order of the sorted cloud, so building it takes one pass.
class PointSurface : public Surface {
public:
  /// `cloud` must outlive it.
  explicit PointSurface(const SortedCloud& cloud);

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Vector3 closestWithin(const Vector3& query, double reach, std::size_t& element) const override;
  Patch patchAt(std::size_t /*element*/) const override { return {}; }

  /// The median distance from a point to the next.
  double medianGap() const;

private:
  const Cloud& m_points;
  BoxTree m_tree;
};

} // namespace transformfit
