#include "core/registration/MeshSurface.h"

namespace transformfit {
namespace {

constexpr std::size_t leafSize = 4;

Vector3 closestOnSegment(const Vector3& query, const Vector3& from, const Vector3& to) {
  const Vector3 along = to - from;
  const double length = along.squaredNorm();
  return length > 0 ? Vector3(from + std::clamp((query - from).dot(along) / length, 0.0, 1.0) * along)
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

} // namespace

MeshSurface::MeshSurface(std::vector<Triangle> triangles, double edgeTolerance)
    : m_triangles(std::move(triangles)), m_nodes{{{}, 0, m_triangles.size(), 0}},
      m_edgeTolerance(edgeTolerance) {
  for (std::size_t index = 0; index < m_nodes.size(); ++index) {
    const Node node = m_nodes[index];
    const auto begin = m_triangles.begin() + static_cast<std::ptrdiff_t>(node.first);
    const auto end = begin + static_cast<std::ptrdiff_t>(node.count);
    Eigen::AlignedBox3d centres;
    std::for_each(begin, end, [&](const Triangle& t) {
      m_nodes[index].box.extend(t[0]).extend(t[1]).extend(t[2]);
      centres.extend(Vector3(t[0] + t[1] + t[2]));
    });
    if (node.count > leafSize) {
      int axis = 0;
      centres.sizes().maxCoeff(&axis);
      const std::size_t half = node.count / 2;
      std::nth_element(begin, begin + static_cast<std::ptrdiff_t>(half), end,
                       [axis](const Triangle& s, const Triangle& t) {
                         return s[0][axis] + s[1][axis] + s[2][axis] <
                                t[0][axis] + t[1][axis] + t[2][axis];
                       });
      m_nodes[index].children = m_nodes.size();
      m_nodes.push_back({{}, node.first, half, 0});
      m_nodes.push_back({{}, node.first + half, node.count - half, 0});
    }
  }
}

Vector3 MeshSurface::closest(const Vector3& query, std::size_t& element) const {
  Vector3 best = closestOnTriangle(query, m_triangles[element]);
  double bestSquare = (best - query).squaredNorm();
  std::array<std::size_t, 64> pending{0}; // The tree is balanced, so its depth is below this.
  for (std::size_t depth = 1; depth > 0;) {
    const Node& node = m_nodes[pending[--depth]];
    if (!(node.box.squaredExteriorDistance(query) < bestSquare)) {
      continue;
    }
    if (node.children != 0) {
      const bool firstIsNearer = m_nodes[node.children].box.squaredExteriorDistance(query) <
                                 m_nodes[node.children + 1].box.squaredExteriorDistance(query);
      pending[depth++] = node.children + (firstIsNearer ? 1 : 0);
      pending[depth++] = node.children + (firstIsNearer ? 0 : 1);
      continue;
    }
    for (std::size_t i = node.first; i < node.first + node.count; ++i) {
      const Vector3 candidate = closestOnTriangle(query, m_triangles[i]);
      if (const double distance = (candidate - query).squaredNorm(); distance < bestSquare) {
        best = candidate;
        bestSquare = distance;
        element = i;
      }
    }
  }
  return best;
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
