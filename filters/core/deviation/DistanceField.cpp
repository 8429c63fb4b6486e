#include "core/deviation/DistanceField.h"

#include "core/base/Text.h"
#include "core/surface/Shape.h"
#include "core/surface/SortedCloud.h"

namespace transformfit {
namespace {

constexpr std::size_t shapeSampleSize = 1000;

constexpr double widestCrack = 5; // in roundings

double roundingOf(const Shape& shape) {
  constexpr double ofSize = 2e-7;
  constexpr double ofPosition = 2e-13; // Far from 0, only doubles can hold a shape at all.
  return ofSize * shape.radius + ofPosition * shape.centre.norm();
}

Shape shapeOf(const Cloud& points, int dimension) {
  return Shape(drawDistinct(serialExecutor(), {{PointView(points)}}, dimension, shapeSampleSize));
}

/// The same for 0 and -0.
std::uint64_t cornerKey(const Vector3& point) {
  return hashOf(point.array() + 0.0);
}

/// Takes those that are single points out.
Cloud takeBarePoints(std::vector<Triangle>& triangles) {
  const auto bare =
      std::stable_partition(triangles.begin(), triangles.end(),
                            [](const Triangle& t) { return t[0] != t[1] || t[1] != t[2]; });
  Cloud points;
  std::transform(bare, triangles.end(), std::back_inserter(points),
                 [](const Triangle& t) { return t[0]; });
  triangles.erase(bare, triangles.end());
  return points;
}

/// The distinct points of all ranks, in an order that does not depend on theirs.
Samples gatherDistinct(Executor& executor, const CloudWithArrays& cloud, int dimension,
                       Warnings& warnings) {
  const double limit = executor.rankCount() > 1 ? sharedTargetLimit : infinity;
  if (countPoints(executor, cloud.segments) > limit) {
    warnings.emplace_back("The ranks share at most a million of the Target's points, so it was "
                          "thinned and its local planes are wider. Run on one rank to use all.");
  }
  const Cloud some = drawDistinct(executor, cloud.segments, dimension, shapeSampleSize);
  if (some.size() < static_cast<std::size_t>(dimension)) {
    return {some, {}, {}};
  }
  const Vector3 centre = Shape(some).centre;
  const SortedCloud sorted(executor, gatherCloud(executor, cloud.segments, dimension, limit),
                           centre, sideAround(some, centre));
  return withArrays(executor, cloud, dimension, sorted.points());
}

} // namespace

DistanceField::DistanceField(DeviationInputs& inputs, double maximumDistance, Warnings& warnings)
    : m_reach(maximumDistance > 0 ? std::nextafter(maximumDistance, infinity) : infinity),
      m_takesCornersOnly(inputs.inputHasInnerPoints) {
  Executor& executor = *inputs.executor;
  const int dimension = inputs.dimension;
  const Cloud bare = takeBarePoints(inputs.targetTriangles);
  if (auto mesh = gatherMesh(executor, std::move(inputs.targetTriangles), {}, dimension, "Target",
                             warnings)) {
    m_mesh.emplace(std::move(*mesh));
  }
  const CloudWithArrays ofBare{{{PointView(bare)}}, {}, {}};
  Samples cloud = gatherDistinct(executor, m_mesh ? ofBare : inputs.target, dimension, warnings);
  // A few collapsed faces of a mesh are no cloud.
  const bool hasCloud =
      cloud.size() >= (m_mesh ? shapeSampleSize / 10 : static_cast<std::size_t>(dimension));
  if (!m_mesh && !hasCloud) {
    throw Error("The Target has " +
                counted(static_cast<std::int64_t>(cloud.size()), "distinct finite point") +
                " and no surface, so there is nothing to measure against. Use a mesh, or a cloud "
                "of many points.");
  }
  // A sample of a mesh would depend on how its ranks have cut it into triangles.
  const Shape shape = m_mesh ? Shape(m_mesh->mesh().moments()) : shapeOf(cloud.points, dimension);
  m_radius = shape.radius;
  m_rounding = roundingOf(shape);

  const bool hasNormals =
      sumOverRanks(executor, inputs.input.normals.size() == inputs.input.segments.size() ? 0 : 1) ==
      0;
  if (m_takesCornersOnly || (hasCloud && !hasNormals)) {
    takeCorners(executor, std::move(inputs.inputTriangles), dimension);
  }
  if (hasCloud) {
    m_cloud.emplace(std::move(cloud), dimension, hasNormals || !m_cornerNormals.empty());
  }
}

void DistanceField::takeCorners(Executor& executor, std::vector<Triangle> triangles,
                                int dimension) {
  for (std::size_t i = 0; dimension == 2 && i < triangles.size(); ++i) {
    for (Vector3& corner : triangles[i]) {
      corner.z() = 0;
    }
  }
  const Mesh mesh(gatherValues(executor, std::move(triangles)));
  for (const Face& face : mesh.faces()) {
    for (std::size_t i = 0; i < (face.isSegment() ? 2 : 3); ++i) {
      m_cornerNormals.try_emplace(cornerKey(face.corners[i]), Vector3::Zero()).first->second +=
          angleAround(face, face.corners[i], 0) * face.normal;
    }
  }
}

void DistanceField::findSides(Executor& executor, const Samples& sample, int dimension) {
  if (m_mesh) {
    m_sides = ScanSides::of(executor, sample, dimension, *m_mesh, m_radius);
  }
}

bool DistanceField::takes(const Vector3& point) const {
  return !m_takesCornersOnly || m_cornerNormals.count(cornerKey(point)) > 0;
}

bool DistanceField::usesInputNormals() const {
  return (m_cloud && m_cloud->orientation() == LocalPlanes::Orientation::QueryNormals) ||
         (m_sides && m_sides->usesOwnNormals());
}

SignedDistance DistanceField::at(const Vector3& point, Vector3 normal, Hints& hints) const {
  SignedDistance distance;
  if (m_mesh) {
    distance = signedDistanceTo(*m_mesh, point, m_reach, widestCrack * m_rounding, hints.face);
  }
  if (m_sides && !std::isnan(distance.value)) {
    distance = m_sides->corrected(distance, hints.face, point, normal, hints.normal);
    distance.value = distance.unsignedDistance < m_reach ? distance.value : notANumber;
  }
  if (m_cloud) {
    if (const auto corner = m_cornerNormals.find(cornerKey(point));
        normal.isZero(0) && corner != m_cornerNormals.end()) {
      normal = corner->second;
    }
    const SignedDistance toCloud = m_cloud->at(point, normal, m_reach, hints.point);
    distance = toCloud.unsignedDistance < distance.unsignedDistance ? toCloud : distance;
  }
  return distance;
}

std::string DistanceField::signConvention() const {
  std::vector<std::string> phrases;
  if (m_mesh) {
    const Mesh& mesh = m_mesh->mesh();
    phrases.emplace_back(mesh.isClosed() ? "outside the Target"
                         : mesh.faces().front().isSegment()
                             ? "to the right of the Target's open lines"
                             : "along the normals of the Target's open surface");
  }
  if (m_cloud) {
    const std::string consistent = "on one consistent side of the Target's local planes, mostly ";
    const std::array<std::string, 4> sides{
        "along the Target's normals, from its local planes",
        "along the Input's normals, from the Target's local planes",
        consistent + "towards +" + "xyz"[m_cloud->axis()], consistent + "away from its centre"};
    phrases.push_back(sides.at(static_cast<std::size_t>(m_cloud->orientation())));
  }
  return joined(phrases, ", and ");
}

} // namespace transformfit
