#include "core/surface/SignedDistance.h"

namespace transformfit {

double angleAround(const Face& face, const Vector3& point, double tolerance) {
  for (std::size_t i = 0; i < 3; ++i) {
    if ((face.corners[i] - point).squaredNorm() <= square(tolerance)) {
      const Vector3 next = face.corners[(i + 1) % 3] - face.corners[i];
      const Vector3 previous = face.corners[(i + 2) % 3] - face.corners[i];
      return face.isSegment() ? pi : std::atan2(next.cross(previous).norm(), next.dot(previous));
    }
  }
  return face.isSegment() ? 2 * pi : pi;
}

SignedDistance signedDistanceTo(const MeshSurface& surface, const Vector3& query, double reach,
                                double tolerance, std::size_t& element) {
  const std::optional<ClosestPoint> found = surface.find(query, reach, element);
  if (!found) {
    return {};
  }
  const Vector3 offset = query - found->point;
  const double distance = offset.norm();
  if (!found->isOnEdge) {
    return {offset.dot(found->face->normal), distance, found->face->normal};
  }

  // The faces are found by place, so those at a T-junction or across a crack count too.
  Vector3 pseudonormal = Vector3::Zero();
  int wholeEdges = 0;
  surface.forEachFaceNear(found->point, tolerance, [&](const Face& face) {
    const double angle = angleAround(face, found->point, tolerance);
    pseudonormal += angle * face.normal;
    wholeEdges += angle >= pi && face.measure > 0 ? 1 : 0;
  });
  pseudonormal.normalize();
  const double height = offset.dot(pseudonormal);
  constexpr double overBorder = 0.05; // the slope within which a point is still above it
  if (found->isOnBorder && wholeEdges < 2 &&
      (offset - height * pseudonormal).norm() > overBorder * distance + tolerance) {
    return {notANumber, distance};
  }
  const double value = height < 0 ? -distance : distance;
  return {value, distance, distance > tolerance ? Vector3(offset / value) : pseudonormal};
}

} // namespace transformfit
