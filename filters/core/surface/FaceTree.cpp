#include "core/surface/FaceTree.h"

#include <numeric>

namespace transformfit {
namespace {

std::vector<std::uint32_t> indicesUpTo(std::size_t count) {
  std::vector<std::uint32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Two faces judge their common edge by the same product, so a ray never slips between them.
bool crosses(const Face& face, const Vector3& origin, const Vector3& direction) {
  const Vector3 a = face.corners[0] - origin;
  const Vector3 b = face.corners[1] - origin;
  const Vector3 c = face.corners[2] - origin;
  const bool first = direction.dot(a.cross(b)) > 0;
  const bool crossesLine =
      face.isSegment()
          ? (direction.cross(a).z() > 0) != (direction.cross(b).z() > 0)
          : first == (direction.dot(b.cross(c)) > 0) && first == (direction.dot(c.cross(a)) > 0);
  return crossesLine && face.normal.dot(a) * face.normal.dot(direction) > 0;
}

bool mayCross(const Eigen::AlignedBox3d& box, const Vector3& origin, const Vector3& direction) {
  constexpr double rounding = 1 + 1e-12;
  double entry = 0;
  double exit = infinity;
  for (int axis = 0; axis < 3; ++axis) {
    if (direction[axis] != 0) {
      const double low = (box.min()[axis] - origin[axis]) / direction[axis];
      const double high = (box.max()[axis] - origin[axis]) / direction[axis];
      entry = std::max(entry, std::min(low, high));
      exit = std::min(exit, std::max(low, high));
    }
  }
  return entry <= rounding * exit;
}

} // namespace

Eigen::AlignedBox3d boxOf(const Face& face) {
  const auto& [a, b, c] = face.corners;
  return {a.cwiseMin(b).cwiseMin(c), a.cwiseMax(b).cwiseMax(c)};
}

FaceTree::FaceTree(const std::vector<Face>& faces)
    : m_faces(faces), m_order(indicesUpTo(faces.size())),
      m_tree(
          faces.size(), 4,
          [this](std::size_t first, std::size_t count) {
            return splitInSpace(&m_order[first], count,
                                [this](std::uint32_t i) { return centreOf(m_faces[i]); });
          },
          [this](Eigen::AlignedBox3d& box, std::size_t i) {
            box.extend(boxOf(m_faces[m_order[i]]));
          }) {}

std::vector<std::uint32_t> FaceTree::crossedBy(const Vector3& origin, const Vector3& direction,
                                               std::size_t enough) const {
  std::vector<std::uint32_t> crossed;
  m_tree.searchBoxes(
      [&](const Eigen::AlignedBox3d& box) {
        return crossed.size() < enough && mayCross(box, origin, direction);
      },
      [&](std::size_t i) {
        if (crosses(m_faces[m_order[i]], origin, direction)) {
          crossed.push_back(m_order[i]);
        }
      });
  return crossed;
}

} // namespace transformfit
