#include "core/surface/SmoothFaces.h"

#include "core/surface/Winding.h"

namespace transformfit {
namespace {

using Neighbours = std::vector<std::array<std::uint32_t, 3>>;

/// For each triangle, the first of those that it is joined with.
template <typename Joins>
std::vector<std::uint32_t> groupsOf(const Neighbours& neighbours, const Joins& joins) {
  std::vector<std::uint32_t> groups(neighbours.size(), noNeighbour);
  for (std::uint32_t first = 0; first < groups.size(); ++first) {
    if (groups[first] != noNeighbour) {
      continue;
    }
    groups[first] = first;
    for (std::vector<std::uint32_t> open{first}; !open.empty();) {
      const std::uint32_t from = open.back();
      open.pop_back();
      for (const std::uint32_t to : neighbours[from]) {
        if (to != noNeighbour && groups[to] == noNeighbour && joins(from, to)) {
          groups[to] = first;
          open.push_back(to);
        }
      }
    }
  }
  return groups;
}

/// Triangles in one plane.
struct Facet {
  double area = 0;
  double perimeter = 0;
  int triangleCount = 0;

  /// The facets of one curved face are about equally wide.
  bool isPlaneBeside(const Facet& other) const {
    constexpr double clearlyWider = 4;
    return triangleCount > 1 && area / perimeter > clearlyWider * other.area / other.perimeter;
  }
};

} // namespace

std::vector<std::uint32_t> smoothFacesOf(const Mesh& mesh, double featureDegrees) {
  constexpr double flatDegrees = 0.2; // Slivers in single precision tilt by less.
  const std::vector<Face>& faces = mesh.faces();
  const Neighbours neighbours = neighboursOf(faces);
  const auto within = [&faces](double degrees) {
    return [&faces, cosine = std::cos(degrees * pi / 180)](std::uint32_t one, std::uint32_t other) {
      return faces[one].normal.dot(faces[other].normal) > cosine;
    };
  };
  const std::vector<std::uint32_t> facetOf = groupsOf(neighbours, within(flatDegrees));
  std::vector<Facet> facets(faces.size());
  for (std::size_t i = 0; i < faces.size(); ++i) {
    Facet& facet = facets[facetOf[i]];
    facet.area += faces[i].measure;
    ++facet.triangleCount;
    for (std::size_t side = 0; side < 3; ++side) {
      if (const std::uint32_t other = neighbours[i].at(side);
          other == noNeighbour || facetOf[other] != facetOf[i]) {
        facet.perimeter += (faces[i].corners.at((side + 1) % 3) - faces[i].corners.at(side)).norm();
      }
    }
  }
  const auto isSmooth = within(std::max(featureDegrees, flatDegrees));
  return groupsOf(neighbours, [&](std::uint32_t one, std::uint32_t other) {
    const Facet& first = facets[facetOf[one]];
    const Facet& second = facets[facetOf[other]];
    return isSmooth(one, other) && !first.isPlaneBeside(second) && !second.isPlaneBeside(first);
  });
}

} // namespace transformfit
