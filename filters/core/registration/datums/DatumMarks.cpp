#include "core/registration/datums/DatumMarks.h"

#include "core/base/Text.h"
#include "core/surface/Shape.h"
#include "core/surface/SmoothFaces.h"

namespace transformfit {
namespace {

Mesh designOf(Executor& executor, std::vector<Triangle> triangles) {
  Warnings tooLarge;
  std::optional<Mesh> mesh = gatherMesh(executor, std::move(triangles), {}, 3, "Input", tooLarge);
  if (!mesh) {
    throw Error(tooLarge.empty()
                    ? "The Input has no faces to mark. Connect the design's mesh, not the scan."
                    : "The ranks share at most a million triangles. Mark this design on one rank.");
  }
  return std::move(*mesh);
}

} // namespace

DatumMarks::DatumMarks(Executor& executor, std::vector<Triangle> triangles,
                       const std::vector<double>& marks, double featureDegrees)
    : m_surface(designOf(executor, std::move(triangles))),
      m_radius(Shape(m_surface.mesh().moments()).radius),
      m_smoothFaces(smoothFacesOf(m_surface.mesh(), featureDegrees)) {
  constexpr double furthest = 0.05; // in radii
  if (marks.size() % 4 != 0) {
    throw Error("Marks has " + counted(static_cast<std::int64_t>(marks.size()), "number") +
                ". Give four for each mark: x, y, z and the datum.");
  }
  for (std::size_t first = 0; first < marks.size(); first += 4) {
    const Vector3 point(&marks[first]);
    const double datum = marks[first + 3];
    const std::string name = "The mark at (" + formatNumber(point.x()) + ", " +
                             formatNumber(point.y()) + ", " + formatNumber(point.z()) + ")";
    if (datum != 0 && datum != 1 && datum != 2 && datum != 3) {
      throw Error(name + " has the datum " + formatNumber(datum) +
                  ". Give it 1, 2, 3, or 0 for none.");
    }
    std::size_t element = 0;
    if (!point.allFinite() || !m_surface.find(point, furthest * m_radius, element)) {
      throw Error(name + " is not on the Input. If the design has moved, clear the marks and set "
                         "them again.");
    }
    m_datums[m_smoothFaces[element]] = static_cast<int>(datum);
  }
}

std::optional<int> DatumMarks::datumOf(const std::vector<Triangle>& triangles) const {
  constexpr double onSurface = 1e-4; // in radii; a buried face is on none
  std::size_t element = 0;
  if (m_datums.empty() || triangles.empty() ||
      !m_surface.find((triangles[0][0] + triangles[0][1] + triangles[0][2]) / 3,
                      onSurface * m_radius, element)) {
    return std::nullopt;
  }
  const auto marked = m_datums.find(m_smoothFaces[element]);
  return marked == m_datums.end() ? std::nullopt : std::optional(marked->second);
}

} // namespace transformfit
