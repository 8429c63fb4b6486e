#pragma once

#include "core/registration/BoxTree.h"
#include "core/registration/Surface.h"

namespace transformfit {

/// Exact closest points on triangles, through a tree of bounding boxes.
class MeshSurface : public Surface {
public:
  /// `edgeTolerance` is how far past an edge a point still counts as on the surface.
  MeshSurface(std::vector<Triangle> triangles, double edgeTolerance);

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Patch patchAt(std::size_t element) const override;

private:
  std::vector<Triangle> m_triangles;
  BoxTree m_tree;
  double m_edgeTolerance;
};

} // namespace transformfit
