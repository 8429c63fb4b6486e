#include "core/deviation/ScanSides.h"

#include "core/surface/Coverage.h"
#include "core/surface/Shape.h"

namespace transformfit {
namespace {

/// In radii. A point in the far half of a thicker wall is out of tolerance from either face.
constexpr double thickestWall = 0.15;

/// The face that looks along `normal`, if the point lies behind it and within `reach`.
std::optional<ClosestPoint> faceInFront(const MeshSurface& mesh, const Vector3& point,
                                        const Vector3& normal, double reach) {
  constexpr double alike = 0.7; // the cosine of 45 degrees
  std::size_t element = 0;
  const auto found = mesh.find(point, reach, element, normal, reach);
  if (!found || found->face->normal.dot(normal) < alike) {
    return std::nullopt;
  }
  const Vector3 offset = found->point - point;
  return offset.dot(found->face->normal) > alike * offset.norm() ? found : std::nullopt;
}

bool hasThinWalls(const Cloud& points, const MeshSurface& mesh, double reach) {
  constexpr std::size_t tested = 500;
  for (std::size_t i = 0; i < std::min(tested, points.size()); ++i) {
    std::size_t element = 0;
    if (const auto nearest = mesh.find(points[i], reach, element);
        nearest && faceInFront(mesh, nearest->point, -nearest->face->normal, reach)) {
      return true;
    }
  }
  return false;
}

} // namespace

std::unique_ptr<ScanSides> ScanSides::of(Executor& executor, const Samples& sample, int dimension,
                                         const MeshSurface& mesh, double radius) {
  constexpr std::size_t fewestPoints = 200;
  if (sample.size() < fewestPoints || !hasThinWalls(sample.points, mesh, thickestWall * radius) ||
      fillsSpace(sample.points, dimension)) {
    return nullptr;
  }
  auto sides = std::make_unique<ScanSides>(sample, mesh, radius);
  if (hasOrientedNormals(sample, sides->m_tree)) {
    sides->m_ownNormals = sample.normals;
  }
  sides->estimateNormals(dimension);
  constexpr double leastNoise = 1e-4; // in radii
  sides->chooseSide(executor, std::max(roughnessOf(sides->m_points, sides->m_tree, dimension),
                                       leastNoise * radius));
  return sides;
}

ScanSides::ScanSides(const Samples& sample, const MeshSurface& mesh, double radius)
    : m_mesh(mesh), m_thickestWall(thickestWall * radius), m_points(sample.points),
      m_tree(m_points) {}

void ScanSides::estimateNormals(int dimension) {
  constexpr double count = 3000;
  m_coarse = std::make_unique<DownsampledCloud>(
      m_points, dimension, Coverage(m_points, dimension, count).spacingFor(count));
  m_estimated = orientedNormals(*m_coarse);
}

/// Most points are nearest to their own face. A region that lies on faces that look the other way,
/// and to the noise, was turned over by mistake.
void ScanSides::chooseSide(Executor& executor, double noise) {
  constexpr std::size_t grain = 1000;
  struct Vote {
    std::size_t coarse = 0;
    int side = 0;
    int ownSide = 0;
    bool isOnFace = false;
  };
  std::vector<Vote> votes(m_points.size());
  forEachIndex(executor, votes.size(), grain, [&](std::size_t i) {
    std::size_t element = 0;
    if (const auto nearest = m_mesh.find(m_points[i], m_thickestWall, element)) {
      votes[i].side = facingOf(*nearest->face, estimatedAt(m_points[i], votes[i].coarse));
      votes[i].ownSide = usesOwnNormals() ? facingOf(*nearest->face, m_ownNormals[i]) : 0;
      votes[i].isOnFace = (nearest->point - m_points[i]).norm() < 2 * noise;
    }
  });
  int sum = 0;
  int ownSum = 0;
  for (const Vote& vote : votes) {
    sum += vote.side;
    ownSum += vote.ownSide;
  }
  const int side = sum < 0 ? -1 : 1;
  m_ownSide = ownSum < 0 ? -1 : 1;
  std::vector<int> against(m_estimated.regions.size());
  for (const Vote& vote : votes) {
    against[m_estimated.regions[vote.coarse]] += vote.isOnFace && vote.side * side < 0 ? 1 : -1;
  }
  for (std::size_t i = 0; i < m_estimated.normals.size(); ++i) {
    m_estimated.normals[i] *= against[m_estimated.regions[i]] > 0 ? -side : side;
  }
}

Vector3 ScanSides::estimatedAt(const Vector3& point, std::size_t& hint) const {
  hint = m_coarse->tree().nearest(point, hint);
  return m_estimated.normals[hint];
}

/// Whether the scan has points within `slack` of the plane through `place`. If it has normals of
/// its own, theirs must look the plane's way.
bool ScanSides::hasLayerAt(const Vector3& place, const Vector3& outwards, double slack) const {
  constexpr double alike = 0.7;
  const PointTree::Neighbours near = m_tree.neighbours(place, PointTree::mostNeighbours);
  return std::any_of(
      near.indices.begin(), near.indices.begin() + static_cast<std::ptrdiff_t>(near.count),
      [&](std::uint32_t index) {
        return std::abs(outwards.dot(m_points[index] - place)) < slack &&
               (!usesOwnNormals() || m_ownSide * m_ownNormals[index].dot(outwards) > alike);
      });
}

SignedDistance ScanSides::corrected(const SignedDistance& nearest, std::size_t element,
                                    const Vector3& point, const Vector3& normal,
                                    std::size_t& hint) const {
  constexpr double opposite = -0.7;
  const Vector3 outwards =
      usesOwnNormals() ? Vector3(m_ownSide * normal.normalized()) : estimatedAt(point, hint);
  if (!(m_mesh.mesh().faces()[element].normal.dot(outwards) < opposite)) {
    return nearest;
  }
  const auto front =
      faceInFront(m_mesh, point, outwards, m_thickestWall + nearest.unsignedDistance);
  if (!front) {
    return nearest;
  }
  const double depth = (front->point - point).norm();
  // Scanners turn some normals over on faces that they only graze. So a point's own needs the
  // support of the surface around it, or of the wall's other face behind it. An estimated normal
  // misleads where both faces were scanned, since it is one for the two.
  const double thickness = depth - nearest.value;
  const bool hasSunk = usesOwnNormals()
                           ? estimatedAt(point, hint).dot(outwards) > 0 ||
                                 hasLayerAt(point - thickness * outwards, -outwards, thickness / 2)
                           : !hasLayerAt(front->point, front->face->normal, depth / 2);
  return hasSunk ? SignedDistance{-depth, depth, (front->point - point) / depth} : nearest;
}

} // namespace transformfit
