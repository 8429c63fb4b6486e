#include "data/Vertices.h"

#include "data/Arrays.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkIdTypeArray.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <numeric>

namespace transformfit {

vtkSmartPointer<vtkCellArray> cellsInOrder(std::size_t pointCount, int size) {
  const auto ids = newArray<vtkIdTypeArray>(nullptr, 1, pointCount);
  std::iota(ids->GetPointer(0), ids->GetPointer(0) + pointCount, 0);
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(size, ids);
  return cells;
}

vtkSmartPointer<vtkCellArray> setPoints(vtkPolyData& data, const std::vector<Vector3>& points,
                                        int cellSize) {
  const RealArray coordinates = newRealArray("Points", 3, points.size(), false);
  for (std::size_t i = 0; i < points.size(); ++i) {
    Eigen::Map<Vector3>(coordinates.sink.doubles + 3 * i) = points[i];
  }
  vtkNew<vtkPoints> holder;
  holder->SetData(coordinates.array);
  data.SetPoints(holder);
  return cellsInOrder(points.size(), cellSize);
}

void addVerticesIfBare(vtkDataSet& data) {
  if (data.GetNumberOfCells() > 0) {
    return;
  }
  data.GetCellData()->Initialize(); // Its arrays have no values.
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    surface->DeleteCells();
    surface->SetVerts(cellsInOrder(data.GetNumberOfPoints()));
  } else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&data)) {
    grid->SetCells(VTK_VERTEX, cellsInOrder(data.GetNumberOfPoints()));
  }
}

} // namespace transformfit
