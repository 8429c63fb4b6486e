#pragma once

#include "core/surface/LocalPlane.h"
#include "core/surface/PointTree.h"
#include "core/surface/Surface.h"

namespace transformfit {

/// A cloud as evenly spread points with planes, so that each stands for the same area. They are in
/// random order: every prefix is a fair sample. Stray points are left out. The normals are on one
/// side, as far as that can be told.
class DownsampledCloud : public Surface {
public:
  DownsampledCloud(const Cloud& cloud, int dimension, double spacing);

  const Cloud& points() const { return m_points; }
  std::size_t size() const { return m_points.size(); }
  const LocalPlane& plane(std::size_t index) const { return m_planes[index]; }
  const PointTree& tree() const { return *m_tree; }
  int dimension() const { return m_dimension; }
  double spacing() const { return m_spacing; }

  /// How much a point says about a pose, with a mean of 1. The more points share its normal, as
  /// those of the ground do, the less it is.
  double weight(std::size_t index) const { return m_weights[index]; }

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Vector3 closestWithin(const Vector3& query, double reach, std::size_t& element) const override;
  Patch patchAt(std::size_t element) const override;

private:
  void pick(const Cloud& cloud, std::size_t fewestNeighbours);
  void weigh();

  int m_dimension;
  double m_spacing;
  Cloud m_points;
  std::vector<LocalPlane> m_planes;
  std::vector<double> m_weights;
  std::unique_ptr<PointTree> m_tree;
};

} // namespace transformfit
