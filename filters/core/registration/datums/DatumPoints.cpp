#include "core/registration/datums/DatumPoints.h"

#include "core/surface/FaceTree.h"
#include "core/surface/LocalPlane.h"

namespace transformfit {
namespace {

/// Noise puts some points of the next face nearest to a datum that the scanner never saw. They
/// look another way.
bool lieAlongFaces(const MeshScene& scene, const Samples& points, const MeshFit& whole,
                   const std::vector<std::size_t>& members) {
  constexpr std::size_t tested = 500;
  constexpr double parallel = 0.7; // the cosine of 45 degrees
  const auto mostAgree = [&](const auto& normalOf) {
    int balance = 0;
    for (std::size_t i = 0; i < members.size(); i += members.size() / tested + 1) {
      const Face& face = scene.surface().mesh().faces()[whole.matches[members[i]].element];
      const Vector3 normal = whole.pose().rotation * normalOf(members[i]);
      balance += std::abs(face.normal.dot(normal)) > parallel ? 1 : -1;
    }
    return balance > 0;
  };
  if (mostAgree([&](std::size_t i) { return points.normals[i]; })) {
    return true;
  }
  const PointTree tree(points.points); // The normals of a search are too coarse for a narrow face.
  return mostAgree([&](std::size_t i) {
    return planeAround(points.points, tree, i, scene.problem().model.dimension).normal;
  });
}

} // namespace

std::vector<Datum> gatherDatums(Executor& executor, DatumFaces faces, const MeshSurface& target,
                                int dimension) {
  constexpr std::size_t grain = 4096;
  constexpr double ofSize = 1e-5; // Closing the Target's seams has moved its corners by less.
  const std::vector<Face>& ofTarget = target.mesh().faces();
  const double tolerance = ofSize * Shape(target.mesh().moments()).radius;
  std::vector<Datum> datums;
  for (std::size_t index = 0; index < faces.size(); ++index) {
    Warnings none; // The Target has more faces, and was not too large.
    std::optional<Mesh> mesh =
        gatherMesh(executor, std::move(faces.at(index)), {}, dimension, "Target", none);
    if (!mesh) {
      continue;
    }
    MeshSurface surface(std::move(*mesh));
    std::vector<std::uint8_t> hasFace(ofTarget.size());
    forEachIndex(executor, ofTarget.size(), grain, [&](std::size_t i) {
      std::size_t element = 0;
      hasFace[i] = surface.find(centreOf(ofTarget[i]), tolerance, element) ? 1 : 0;
    });
    datums.push_back(
        {static_cast<int>(index) + 1, std::move(surface), {hasFace.begin(), hasFace.end()}});
  }
  if (datums.empty()) {
    throw Error("DatumArray marks no face of the Target. Give cells, or all corners of cells, the "
                "value 1, 2 or 3, as MarkDatums does. Or turn off UseDatums.");
  }
  return datums;
}

Samples pointsOn(const Datum& datum, const MeshScene& scene, const Samples& points,
                 const MeshFit& whole) {
  constexpr std::size_t mostProbes = 200; // So few have no normals, and each one is meant.
  constexpr std::size_t fewestOfAScan = 10;
  constexpr std::size_t enough = 50000;
  std::vector<std::size_t> members;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (const MeshMatch& match = whole.matches[i];
        match.distance < infinity && !match.isOpposed && datum.hasFace[match.element]) {
      members.push_back(i);
    }
  }
  const bool isSeen =
      points.size() <= mostProbes
          ? !members.empty()
          : members.size() >= fewestOfAScan && lieAlongFaces(scene, points, whole, members);
  if (!isSeen) {
    constexpr std::array ranks{"primary", "secondary", "tertiary"};
    throw Error("The scan does not see datum " + std::to_string(datum.number) + ", the " +
                ranks.at(static_cast<std::size_t>(datum.number) - 1) +
                " one. Scan that face, or mark another. If the part is symmetric, place the scan "
                "roughly first.");
  }
  const std::size_t stride = members.size() / enough + 1;
  for (std::size_t i = 0; i * stride < members.size(); ++i) {
    members[i] = members[i * stride];
  }
  members.resize((members.size() + stride - 1) / stride);
  return points.selected(members);
}

} // namespace transformfit
