#include "core/surface/Mesh.h"

#include "core/base/Hash.h"
#include "core/surface/Seams.h"
#include "core/surface/Solids.h"
#include "core/surface/Strays.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

Face faceOf(Triangle corners, double weight) {
  for (Vector3& corner : corners) {
    corner.array() += 0.0; // -0 and 0 are one place.
  }
  Face face{corners, Vector3::Zero(), 0, weight};
  auto& [a, b, c] = face.corners;
  if (a == b || b == c || c == a) {
    b = a == b ? c : b;
    c = b;
    face.measure = (b - a).norm();
    face.normal = (b - a).cross(Vector3::UnitZ()).normalized();
    return face;
  }
  const std::array keys{hashOf(a), hashOf(b), hashOf(c)};
  std::rotate(face.corners.begin(),
              face.corners.begin() + (std::min_element(keys.begin(), keys.end()) - keys.begin()),
              face.corners.end());
  const Vector3 product = (b - a).cross(c - a);
  face.measure = product.norm() / 2;
  face.normal = product.normalized();
  return face;
}

/// The same for any order of the corners.
std::uint64_t hashOfFace(const Triangle& corners) {
  return hashOf(corners[0]) + hashOf(corners[1]) + hashOf(corners[2]);
}

std::vector<Face> distinctFaces(const std::vector<Triangle>& triangles,
                                const std::vector<double>& weights) {
  std::vector<std::pair<std::uint64_t, std::size_t>> order;
  bool hasArea = false;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    if (const auto& [a, b, c] = triangles[i]; (a + b + c).allFinite()) {
      order.emplace_back(hashOfFace(triangles[i]), i);
      hasArea = hasArea || (a != b && b != c && c != a);
    }
  }
  std::sort(order.begin(), order.end());
  std::vector<Face> faces;
  faces.reserve(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    const std::size_t index = order[i].second;
    const Face face = faceOf(triangles[index], weights.empty() ? 1 : weights[index]);
    // A repeated face would hide its neighbours' joints, and a collapsed one add open ends.
    if (i > 0 && order[i].first == order[i - 1].first && !(hasArea && face.isSegment())) {
      faces.back().weight = std::max(faces.back().weight, face.weight);
    } else if (!(hasArea && face.isSegment())) {
      faces.push_back(face);
    }
  }
  return faces;
}

/// What single precision leaves between corners that were one.
double widestCrackOf(const std::vector<Face>& faces) {
  constexpr double ofSize = 1e-6;
  constexpr double ofPosition = 1e-12; // Far from 0, only doubles can hold a shape at all.
  constexpr std::size_t tested = 200;
  Cloud corners;
  for (std::size_t i = 0; i < std::min(tested, faces.size()); ++i) {
    corners.insert(corners.end(), faces[i].corners.begin(), faces[i].corners.end());
  }
  if (corners.empty()) {
    return 0;
  }
  const Bulk bulk(corners);
  return ofSize * bulk.radius + ofPosition * bulk.centre.norm();
}

} // namespace

Mesh::Mesh(const std::vector<Triangle>& triangles, const std::vector<double>& weights,
           Bodies bodies)
    : m_faces(distinctFaces(triangles, weights)) {
  const double tolerance = widestCrackOf(m_faces);
  std::vector<Shell> shells = windShells(m_faces);
  if (bodies == Bodies::United && closeSeams(tolerance, m_faces)) {
    std::vector<Triangle> mended;
    std::vector<double> ofMended;
    for (const Face& face : m_faces) {
      mended.push_back(face.corners);
      ofMended.push_back(face.weight);
    }
    m_faces = distinctFaces(mended, ofMended);
    shells = windShells(m_faces);
  }
  orientSolids(std::move(shells), tolerance, bodies == Bodies::United, m_faces);
  m_isClosed = std::all_of(m_faces.begin(), m_faces.end(), [](const Face& face) {
    return face.borders == 0 && face.corners[0] != face.corners[1];
  });
  for (const Face& face : m_faces) {
    m_measure += face.weight > 0 ? face.measure : 0;
  }
}

Moments Mesh::moments() const {
  Moments moments;
  moments.source.origin = m_faces.front().corners[0];
  Vector3 sum = Vector3::Zero();
  for (const Face& face : m_faces) {
    const auto add = [&](const Vector3& point, double share) {
      const Vector3 offset = point - moments.source.origin;
      const double weight = share * face.measure * face.weight;
      moments.weight += weight;
      sum += weight * offset;
      moments.source.scatter += weight * offset * offset.transpose();
    };
    // These rules are exact for squares: Simpson's, and that of a triangle's midpoints.
    const auto& [a, b, c] = face.corners;
    const bool isSegment = face.isSegment();
    add((a + b) / 2, isSegment ? 4.0 / 6 : 1.0 / 3);
    add((b + c) / 2, isSegment ? 1.0 / 6 : 1.0 / 3);
    add(isSegment ? a : Vector3((c + a) / 2), isSegment ? 1.0 / 6 : 1.0 / 3);
  }
  moments.source.offset = sum / moments.weight;
  moments.source.scatter -= sum * moments.source.offset.transpose();
  return moments;
}

Samples Mesh::sample(double count) const {
  Samples samples{{}, {}, {}, m_isClosed};
  bool isWeighted = false;
  for (const Face& face : m_faces) {
    if (face.weight > 0) {
      sampleTriangle(face.corners, m_measure > 0 ? count * face.measure / m_measure : 0,
                     samples.points);
      samples.normals.resize(samples.size(), face.normal);
      samples.weights.resize(samples.size(), face.weight);
      isWeighted = isWeighted || face.weight != 1;
    }
  }
  if (!isWeighted) {
    samples.weights.clear();
  }
  std::vector<std::size_t> order(samples.size());
  RandomNumbers random(1);
  for (std::size_t i = 0; i < order.size(); ++i) {
    const std::size_t other = random.next() % (i + 1);
    order[i] = order[other];
    order[other] = i;
  }
  return samples.selected(order);
}

std::optional<Mesh> gatherMesh(Executor& executor, std::vector<Triangle> triangles,
                               std::vector<double> weights, int dimension, const std::string& role,
                               Warnings& warnings) {
  if (executor.rankCount() > 1 &&
      sumOverRanks(executor, static_cast<double>(triangles.size())) > sharedTargetLimit) {
    warnings.push_back("The ranks share at most a million of the " + role +
                       "'s triangles, so its points stand for it. Run on one rank to match its "
                       "surface.");
    return std::nullopt;
  }
  for (std::size_t i = 0; dimension == 2 && i < triangles.size(); ++i) {
    for (Vector3& corner : triangles[i]) {
      corner.z() = 0;
    }
  }
  triangles = gatherValues(executor, std::move(triangles));
  Mesh mesh(triangles, gatherValues(executor, std::move(weights)), Mesh::Bodies::United);
  return mesh.measure() > 0 ? std::optional(std::move(mesh)) : std::nullopt;
}

} // namespace transformfit
