#pragma once

#include "core/surface/BoxTree.h"
#include "core/surface/Mesh.h"

namespace transformfit {

Eigen::AlignedBox3d boxOf(const Face& face);

inline Vector3 centreOf(const Face& face) {
  const auto& [a, b, c] = face.corners;
  return face.isSegment() ? Vector3((a + b) / 2) : Vector3((a + b + c) / 3);
}

/// A direction that no drawn edge has, in the plane for a segment.
inline Vector3 skewDirection(const Face& face) {
  return {0.7853, 0.5477, face.isSegment() ? 0 : 0.2887};
}

/// Finds faces by box or by ray. They must outlive it, and may be reversed but not moved.
class FaceTree {
public:
  explicit FaceTree(const std::vector<Face>& faces);

  /// Calls `visit(index)` for each face whose box meets this one.
  template <typename Visit>
  void forEachIn(const Eigen::AlignedBox3d& box, const Visit& visit) const {
    m_tree.searchBoxes([&](const Eigen::AlignedBox3d& other) { return box.intersects(other); },
                       [&](std::size_t i) {
                         if (box.intersects(boxOf(m_faces[m_order[i]]))) {
                           visit(m_order[i]);
                         }
                       });
  }

  /// The faces that a ray crosses, in no order; at least `enough` of them if there are more.
  std::vector<std::uint32_t> crossedBy(const Vector3& origin, const Vector3& direction,
                                       std::size_t enough = SIZE_MAX) const;

private:
  const std::vector<Face>& m_faces;
  std::vector<std::uint32_t> m_order;
  BoxTree m_tree;
};

} // namespace transformfit
