#include "core/registration/MeshSurface.h"

namespace transformfit {
namespace {

constexpr std::size_t leafSize = 4;

Vector3 closestOnSegment(const Vector3& query, const Vector3& from, const Vector3& to) {
  const Vector3 along = to - from;
  const double length = along.squaredNorm();
  return length > 0
             ? Vector3(from + std::clamp((query - from).dot(along) / length, 0.0, 1.0) * along)
             : from;
}

Vector3 closestOnTriangle(const Vector3& query, const Triangle& corners) {
  const Vector3 normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
  Vector3 best = query;
  double bestSquare = infinity;
  for (std::size_t edge = 0; edge < 3; ++edge) {
    const Vector3& from = corners[edge];
    const Vector3& to = corners[(edge + 1) % 3];
    // Without an area every edge passes this test, so segments and points need no other path.
    if ((to - from).cross(query - from).dot(normal) <= 0) {
      const Vector3 candidate = closestOnSegment(query, from, to);
      if (const double distance = (candidate - query).squaredNorm(); distance < bestSquare) {
        best = candidate;
        bestSquare = distance;
      }
    }
  }
  return bestSquare < infinity
             ? best
             : Vector3(query - normal * (normal.dot(query - corners[0]) / normal.squaredNorm()));
}

/// At the median of their centres, along the axis on which those spread most.
std::size_t splitInHalves(Triangle* triangles, std::size_t count) {
  const auto tripleCentre = [](const Triangle& t) -> Vector3 { return t[0] + t[1] + t[2]; };
  Eigen::AlignedBox3d centres;
  std::for_each(triangles, triangles + count,
                [&](const Triangle& t) { centres.extend(tripleCentre(t)); });
  int axis = 0;
  centres.sizes().maxCoeff(&axis);
  std::nth_element(triangles, triangles + count / 2, triangles + count,
                   [&](const Triangle& s, const Triangle& t) {
                     return tripleCentre(s)[axis] < tripleCentre(t)[axis];
                   });
  return count / 2;
}

} // namespace

MeshSurface::MeshSurface(std::vector<Triangle> triangles, double edgeTolerance)
    : m_triangles(std::move(triangles)),
      m_tree(
          m_triangles.size(), leafSize,
          [this](std::size_t first, std::size_t count) {
            return splitInHalves(&m_triangles[first], count);
          },
          [this](Eigen::AlignedBox3d& box, std::size_t i) {
            box.extend(m_triangles[i][0]).extend(m_triangles[i][1]).extend(m_triangles[i][2]);
          }),
      m_edgeTolerance(edgeTolerance) {}

Vector3 MeshSurface::closest(const Vector3& query, std::size_t& element) const {
  element = m_tree.nearest(query, element, [&](std::size_t i) {
    return (closestOnTriangle(query, m_triangles[i]) - query).squaredNorm();
  });
  return closestOnTriangle(query, m_triangles[element]);
}

Patch MeshSurface::patchAt(std::size_t element) const {
  constexpr double alongSurface = 1e-6;
  const auto& [a, b, c] = m_triangles[element];
  const Vector3 normal = (b - a).cross(c - a).normalized();
  const Vector3 tangent = (b - a).normalized();
  const Matrix3 across = normal.isZero(0)
                             ? Matrix3(Matrix3::Identity() - tangent * tangent.transpose())
                             : Matrix3(normal * normal.transpose());
  return {across + alongSurface * (Matrix3::Identity() - across), m_edgeTolerance, 0};
}

} // namespace transformfit
