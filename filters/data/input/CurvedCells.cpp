#include "data/input/CurvedCells.h"

#include "core/surface/Mesh.h"
#include "data/OuterCells.h"
#include "data/VtkVersions.h"

#include <vtkGenericCell.h>
#include <vtkPolyData.h>

#include <Eigen/Geometry>

#include <limits>

namespace transformfit {
namespace {

/// How far the inner nodes of an edge lie off its chord.
double bulgeOf(vtkCell& edge) {
  const auto nodeAt = [&](vtkIdType index) {
    Vector3 node;
    edge.GetPoints()->GetPoint(index, node.data());
    return node;
  };
  const Vector3 along = (nodeAt(1) - nodeAt(0)).normalized();
  double largest = 0;
  for (vtkIdType node = 2; node < edge.GetNumberOfPoints(); ++node) {
    largest = std::max(largest, (nodeAt(node) - nodeAt(0)).cross(along).norm());
  }
  return largest;
}

struct Curvature {
  double bulge = 0;
  Vector3 lowest = Vector3::Constant(std::numeric_limits<double>::infinity());
  Vector3 highest = -lowest;

  double diagonal() const { return (highest - lowest).norm(); }

  void operator+=(const Curvature& other) {
    bulge = std::max(bulge, other.bulge);
    lowest = lowest.cwiseMin(other.lowest);
    highest = highest.cwiseMax(other.highest);
  }
};

Curvature curvatureOf(vtkDataSet& data) {
  Curvature curvature;
  const vtkNew<vtkGenericCell> cell;
  const vtkIdType count = data.IsA("vtkUnstructuredGridBase") ? data.GetNumberOfCells() : 0;
  for (vtkIdType id = 0; id < count; ++id) {
    if (isLinearCellType(data.GetCellType(id))) {
      continue;
    }
    data.GetCell(id, cell);
    const double* box = cell->GetBounds();
    curvature += {cell->GetCellDimension() == 1 ? bulgeOf(*cell) : 0,
                  Vector3(box[0], box[2], box[4]), Vector3(box[1], box[3], box[5])};
    for (int edge = 0; edge < cell->GetNumberOfEdges(); ++edge) {
      curvature.bulge = std::max(curvature.bulge, bulgeOf(*cell->GetEdge(edge)));
    }
  }
  return curvature;
}

} // namespace

int subdivisionsFor(Executor& executor, const Blocks& blocks) {
  constexpr double largestSag = 5e-5; // of the diagonal
  constexpr int mostSubdivisions = 5;
  Curvature curvature;
  for (const Block& block : blocks) {
    curvature += curvatureOf(*block.data);
  }
  curvature = sumOverRanks(executor, curvature);
  int level = 1;
  double sag = curvature.bulge / 4; // Each halving leaves a quarter.
  if (sag == 0 || sag <= largestSag * curvature.diagonal()) {
    return level;
  }
  double faces = 0;
  for (const Block& block : blocks) {
    faces += static_cast<double>(outerCellsOf(*block.data)->GetNumberOfCells());
  }
  faces = sumOverRanks(executor, faces);
  for (; level < mostSubdivisions && sag > largestSag * curvature.diagonal() &&
         4 * faces < sharedTargetLimit;
       ++level) {
    sag /= 4;
    faces *= 4;
  }
  return level;
}

} // namespace transformfit
