#include "core/deviation/ScanSides.h"

#include "core/surface/Coverage.h"
#include "core/surface/Shape.h"

namespace transformfit {
namespace {

/// In radii. Half of a thicker one is beyond any tolerance.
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
  if (!hasOrientedNormals(sample, sides->m_tree)) {
    sides->estimateNormals(dimension);
  }
  constexpr double leastNoise = 1e-4; // in radii
  sides->chooseSide(
      executor, sample,
      std::max(roughnessOf(sides->m_points, sides->m_tree, dimension), leastNoise * radius));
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
void ScanSides::chooseSide(Executor& executor, const Samples& sample, double noise) {
  constexpr std::size_t grain = 1000;
  struct Vote {
    std::size_t coarse = 0;
    int side = 0;
    bool isOnFace = false;
  };
  std::vector<Vote> votes(sample.size());
  forEachIndex(executor, votes.size(), grain, [&](std::size_t i) {
    std::size_t element = 0;
    if (const auto nearest = m_mesh.find(m_points[i], m_thickestWall, element)) {
      const Vector3 normal =
          normalAt(m_points[i], m_coarse ? Vector3::Zero() : sample.normals[i], votes[i].coarse);
      votes[i].side = looksAway(*nearest->face, normal)    ? -1
                      : looksAway(*nearest->face, -normal) ? 1
                                                           : 0;
      votes[i].isOnFace = (nearest->point - m_points[i]).norm() < 2 * noise;
    }
  });
  int sum = 0;
  for (const Vote& vote : votes) {
    sum += vote.side;
  }
  m_side = sum < 0 ? -1 : 1;
  std::vector<int> against(m_estimated.regions.size());
  for (std::size_t i = 0; m_coarse && i < votes.size(); ++i) {
    against[m_estimated.regions[votes[i].coarse]] +=
        votes[i].isOnFace && votes[i].side * m_side < 0 ? 1 : -1;
  }
  for (std::size_t i = 0; i < m_estimated.normals.size(); ++i) {
    m_estimated.normals[i] *= against[m_estimated.regions[i]] > 0 ? -1 : 1;
  }
}

Vector3 ScanSides::normalAt(const Vector3& point, const Vector3& own, std::size_t& hint) const {
  if (!m_coarse) {
    return m_side * own.normalized();
  }
  hint = m_coarse->tree().nearest(point, hint);
  return m_side * m_estimated.normals[hint];
}

/// A scan of both faces of a thin wall has one estimated normal for the two.
bool ScanSides::coversFace(const ClosestPoint& onFace, double depth) const {
  const PointTree::Neighbours near = m_tree.neighbours(onFace.point, PointTree::mostNeighbours);
  return std::any_of(
      near.indices.begin(), near.indices.begin() + static_cast<std::ptrdiff_t>(near.count),
      [&](std::uint32_t index) {
        return std::abs(onFace.face->normal.dot(m_points[index] - onFace.point)) < depth / 2;
      });
}

SignedDistance ScanSides::corrected(const SignedDistance& nearest, std::size_t element,
                                    const Vector3& point, const Vector3& normal,
                                    std::size_t& hint) const {
  constexpr double opposite = -0.7;
  const Vector3 outwards = normalAt(point, normal, hint);
  if (!(m_mesh.mesh().faces()[element].normal.dot(outwards) < opposite)) {
    return nearest;
  }
  const auto front =
      faceInFront(m_mesh, point, outwards, m_thickestWall + nearest.unsignedDistance);
  if (!front) {
    return nearest;
  }
  const double depth = (front->point - point).norm();
  return m_coarse && coversFace(*front, depth)
             ? nearest
             : SignedDistance{-depth, depth, (front->point - point) / depth};
}

} // namespace transformfit
