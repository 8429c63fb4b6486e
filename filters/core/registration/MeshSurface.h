#pragma once

#include "core/registration/Surface.h"

#include <Eigen/Geometry>

namespace transformfit {

/// Exact closest points on triangles, through a tree of bounding boxes.
class MeshSurface : public Surface {
public:
  /// `edgeTolerance` is how far past an edge a point still counts as on the surface.
  MeshSurface(std::vector<Triangle> triangles, double edgeTolerance);

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Patch patchAt(std::size_t element) const override;

private:
  struct Node {
    Eigen::AlignedBox3d box;
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t children = 0; ///< the index of the first of two; 0 for a leaf
  };

  std::vector<Triangle> m_triangles;
  std::vector<Node> m_nodes;
  double m_edgeTolerance;
};

} // namespace transformfit
