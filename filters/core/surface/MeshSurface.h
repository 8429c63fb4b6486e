#pragma once

#include "core/surface/BoxTree.h"
#include "core/surface/Mesh.h"
#include "core/surface/Surface.h"

#include <optional>

namespace transformfit {

struct ClosestPoint {
  Vector3 point;
  const Face* face = nullptr;
  bool isOnEdge = false; ///< of the face; for a segment, at an end
  bool isOnBorder = false;
};

/// Exact closest points on triangles, through a tree of bounding boxes.
class MeshSurface : public Surface {
public:
  /// `edgeTolerance` is how far past an edge a point still counts as on the surface.
  explicit MeshSurface(Mesh mesh, double edgeTolerance = 0);

  const Mesh& mesh() const { return m_mesh; }

  /// Nothing if no face lies within `reach`. A face that looks away from `normal` counts as if
  /// `penalty` lay between it and the query as well, at a right angle; so a scan of a thin wall
  /// matches the face that the scanner saw. `element` is as for `closest`.
  std::optional<ClosestPoint> find(const Vector3& query, double reach, std::size_t& element,
                                   const Vector3& normal = Vector3::Zero(),
                                   double penalty = 0) const;

  template <typename Visit>
  void forEachFaceNear(const Vector3& point, double reach, const Visit& visit) const {
    m_tree.search(point, square(reach), [&](std::size_t i) {
      const Face& face = m_mesh.faces()[i];
      if (std::abs(face.normal.dot(point - face.corners[0])) < reach &&
          (closestOn(i, point).point - point).squaredNorm() < square(reach)) {
        visit(face);
      }
    });
  }

  /// On that one face.
  ClosestPoint closestOn(std::size_t element, const Vector3& query) const;

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Vector3 closestWithin(const Vector3& query, double reach, std::size_t& element) const override;
  Patch patchAt(std::size_t element) const override;

private:
  Mesh m_mesh;
  BoxTree m_tree;
  double m_edgeTolerance;
};

/// With room for the error of a normal that was estimated beside an edge.
inline bool looksAway(const Face& face, const Vector3& normal) {
  constexpr double cosine = -0.2;
  return face.normal.dot(normal) < cosine;
}

/// 1 if the face looks the normal's way, -1 if it looks away, and 0 if that is not clear.
inline int facingOf(const Face& face, const Vector3& normal) {
  return looksAway(face, normal) ? -1 : looksAway(face, -normal) ? 1 : 0;
}

} // namespace transformfit
