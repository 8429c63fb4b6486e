#include "data/input/Triangulation.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

#include <Eigen/Geometry>

#include <unordered_set>

namespace transformfit {
namespace {

/// A flat quad's diagonal is chosen by its corners, since their order depends on the partition.
void addQuad(const Cloud& corners, std::vector<Triangle>& triangles) {
  constexpr double flatness = 1e-6;
  const Vector3 side = corners[1] - corners[0];
  const Vector3 normal = (corners[2] - corners[0]).cross(corners[3] - corners[1]).normalized();
  const bool isFlat = std::abs(normal.dot(side)) < flatness * side.norm();
  const auto sumAt = [&](std::size_t i) { return hashOf(corners[i]) + hashOf(corners[i + 2]); };
  const std::size_t first = isFlat && sumAt(1) < sumAt(0) ? 1 : 0;
  triangles.push_back({corners[first], corners[first + 1], corners[first + 2]});
  triangles.push_back({corners[first], corners[first + 2], corners[(first + 3) % 4]});
}

bool repeatsACorner(const Cloud& corners) {
  std::unordered_set<std::uint64_t> seen;
  return std::any_of(corners.begin(), corners.end(),
                     [&](const Vector3& corner) { return !seen.insert(hashOf(corner)).second; });
}

/// For an outline that runs to a hole and back along one bridge, which VTK's own triangulation
/// does not take. Returns the corners that are left: under three, unless it crosses itself.
Cloud clipEars(Cloud corners, std::vector<Triangle>& triangles) {
  Vector3 normal = Vector3::Zero();
  for (std::size_t i = 2; i < corners.size(); ++i) {
    normal += (corners[i - 1] - corners[0]).cross(corners[i] - corners[0]);
  }
  const auto turnOf = [&](const Vector3& a, const Vector3& b, const Vector3& c) {
    return (b - a).cross(c - a).dot(normal);
  };
  for (std::size_t tip = 0, tried = 0; corners.size() >= 3 && tried <= corners.size(); ++tried) {
    const std::size_t count = corners.size();
    tip = (tip + 1) % count;
    const Triangle ear{corners[(tip + count - 1) % count], corners[tip],
                       corners[(tip + 1) % count]};
    const auto isIn = [&](const Vector3& point) {
      return std::find(ear.begin(), ear.end(), point) == ear.end() &&
             turnOf(ear[0], ear[1], point) >= 0 && turnOf(ear[1], ear[2], point) >= 0 &&
             turnOf(ear[2], ear[0], point) >= 0;
    };
    const bool isCollapsed = ear[0] == ear[1] || ear[0] == ear[2];
    if (isCollapsed || (turnOf(ear[0], ear[1], ear[2]) > 0 &&
                        std::none_of(corners.begin(), corners.end(), isIn))) {
      triangles.insert(triangles.end(), isCollapsed ? 0 : 1, ear);
      corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(tip));
      tried = 0;
    }
  }
  return corners;
}

} // namespace

void triangulate(const Cloud& corners, std::vector<Triangle>& triangles) {
  const auto count = static_cast<vtkIdType>(corners.size());
  const auto turnAt = [&](std::size_t i) -> Vector3 {
    return (corners[i] - corners[(i + 3) % 4]).cross(corners[(i + 1) % 4] - corners[i]);
  };
  if (count == 4 && turnAt(0).dot(turnAt(2)) > 0 && turnAt(1).dot(turnAt(3)) > 0) {
    addQuad(corners, triangles);
    return;
  }
  if (count > 4 && repeatsACorner(corners)) {
    const Cloud rest = clipEars(corners, triangles);
    for (std::size_t i = 2; i < rest.size(); ++i) {
      triangles.push_back({rest[0], rest[i - 1], rest[i]});
    }
    return;
  }
  if (count > 3) { // A fan would cover the hollows.
    vtkNew<vtkPolygon> polygon;
    polygon->GetPoints()->SetDataTypeToDouble();
    for (vtkIdType i = 0; i < count; ++i) {
      polygon->GetPointIds()->InsertId(i, i);
      polygon->GetPoints()->InsertPoint(i, Vector3(corners[i] - corners[0]).data());
    }
    vtkNew<vtkIdList> ids;
    vtkNew<vtkPoints> unused;
    if (polygon->Triangulate(0, ids, unused) != 0) {
      for (vtkIdType i = 0; i + 2 < ids->GetNumberOfIds(); i += 3) {
        triangles.push_back(
            {corners[ids->GetId(i)], corners[ids->GetId(i + 1)], corners[ids->GetId(i + 2)]});
      }
      return;
    }
  }
  for (vtkIdType i = 2; i < count; ++i) {
    triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
}

} // namespace transformfit
