#pragma once

#include "core/base/Numbers.h"

#include <vtkSmartPointer.h>

#include <vector>

class vtkCellArray;
class vtkDataSet;
class vtkPolyData;

namespace transformfit {

/// Cells that take the points in their order, `size` at a time.
vtkSmartPointer<vtkCellArray> cellsInOrder(std::size_t pointCount, int size = 1);

/// Gives the data these points, and returns such cells for them.
vtkSmartPointer<vtkCellArray> setPoints(vtkPolyData& data, const std::vector<Vector3>& points,
                                        int cellSize = 1);

/// Gives polygonal data or an unstructured grid without cells a vertex for each point.
void addVerticesIfBare(vtkDataSet& data);

} // namespace transformfit
