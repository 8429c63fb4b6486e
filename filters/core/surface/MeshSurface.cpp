#include "core/surface/MeshSurface.h"

namespace transformfit {
namespace {

constexpr std::size_t facesInALeaf = 4;

ClosestPoint closestOnFace(const Vector3& query, const Face& face) {
  const bool hasArea = face.measure > 0 && face.corners[1] != face.corners[2];
  ClosestPoint best{query - face.normal * face.normal.dot(query - face.corners[0]), &face};
  double bestSquare = infinity;
  for (unsigned edge = 0; edge < 3; ++edge) {
    const unsigned next = (edge + 1) % 3;
    const Vector3 along = face.corners[next] - face.corners[edge];
    const Vector3 offset = query - face.corners[edge];
    if (hasArea && along.cross(offset).dot(face.normal) > 0) {
      continue;
    }
    const double length = along.squaredNorm();
    const double share = length > 0 ? std::clamp(offset.dot(along) / length, 0.0, 1.0) : 0;
    if (const double distance = (offset - share * along).squaredNorm(); distance < bestSquare) {
      const unsigned part = share == 0 ? 3 + edge : share == 1 ? 3 + next : edge;
      best.point = face.corners[edge] + share * along;
      best.isOnEdge = hasArea || part >= 3;
      best.isOnBorder = (face.borders >> part & 1U) != 0;
      bestSquare = distance;
    }
  }
  return best;
}

} // namespace

MeshSurface::MeshSurface(Mesh mesh, double edgeTolerance)
    : m_mesh(std::move(mesh)),
      m_tree(
          m_mesh.faces().size(), facesInALeaf,
          [this](std::size_t first, std::size_t count) {
            return splitInSpace(&m_mesh.m_faces[first], count, [](const Face& face) -> Vector3 {
              return face.corners[0] + face.corners[1] + face.corners[2];
            });
          },
          [this](Eigen::AlignedBox3d& box, std::size_t i) {
            for (const Vector3& corner : m_mesh.faces()[i].corners) {
              box.extend(corner);
            }
          }),
      m_edgeTolerance(edgeTolerance) {}

std::optional<ClosestPoint> MeshSurface::find(const Vector3& query, double reach,
                                              std::size_t& element, const Vector3& normal,
                                              double penalty) const {
  // Without this, rounding would have every face of a flat side tested in full.
  constexpr double clearlyCloser = 1 - 1e-13;
  std::optional<ClosestPoint> best;
  double bound = square(reach);
  const auto consider = [&](std::size_t i) {
    const Face& face = m_mesh.faces()[i];
    const double extra = looksAway(face, normal) ? square(penalty) : 0;
    const auto& [a, b, c] = face.corners;
    const Vector3 inBox =
        query.cwiseMax(a.cwiseMin(b).cwiseMin(c)).cwiseMin(a.cwiseMax(b).cwiseMax(c));
    if (std::max(square(face.normal.dot(query - a)), (inBox - query).squaredNorm()) + extra <
        bound) {
      const ClosestPoint closest = closestOnFace(query, face);
      if (const double cost = (closest.point - query).squaredNorm() + extra; cost < bound) {
        best = closest;
        bound = clearlyCloser * cost;
        element = i;
      }
    }
  };
  const std::size_t hint = element;
  consider(hint);
  m_tree.search(query, bound, [&](std::size_t i) {
    if (i != hint) {
      consider(i);
    }
  });
  return best;
}

ClosestPoint MeshSurface::closestOn(std::size_t element, const Vector3& query) const {
  return closestOnFace(query, m_mesh.faces()[element]);
}

Vector3 MeshSurface::closest(const Vector3& query, std::size_t& element) const {
  return closestWithin(query, infinity, element);
}

Vector3 MeshSurface::closestWithin(const Vector3& query, double reach, std::size_t& element) const {
  const std::optional<ClosestPoint> found = find(query, reach, element);
  return found ? found->point : m_mesh.faces()[element].corners[0];
}

Patch MeshSurface::patchAt(std::size_t element) const {
  constexpr double alongSurface = 1e-6;
  const Face& face = m_mesh.faces()[element];
  const Vector3 tangent = (face.corners[1] - face.corners[0]).normalized();
  const Matrix3 across = face.measure == 0 || face.isSegment()
                             ? Matrix3(Matrix3::Identity() - tangent * tangent.transpose())
                             : Matrix3(face.normal * face.normal.transpose());
  return {across + alongSurface * (Matrix3::Identity() - across), m_edgeTolerance, 0};
}

} // namespace transformfit
