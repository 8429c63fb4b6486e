#pragma once

#include <vtkPolyData.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace transformfit {

/// The outer faces of the volume cells, and the other cells as they are. Polydata are their own.
/// Curved cells are halved `subdivisions` times, which adds points.
vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data, int subdivisions = 1);

/// The same without new points. For each of its points, `originals` gets the id in `data`.
vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data, std::vector<vtkIdType>& originals);

} // namespace transformfit
