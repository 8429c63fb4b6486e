#include "data/input/Triangulation.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkPolygon.h>

#include <Eigen/Geometry>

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
