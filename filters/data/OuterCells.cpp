#include "data/OuterCells.h"

#include "data/Arrays.h"
#include "data/Blocks.h"

#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>

namespace transformfit {
namespace {

bool allArraysAllowThreads(vtkDataSet& data) {
  auto* mesh = vtkPointSet::SafeDownCast(&data);
  bool allows = !mesh || !mesh->GetPoints() || allowsThreads(mesh->GetPoints()->GetData());
  for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    vtkFieldData& arrays = *data.GetAttributesAsFieldData(kind);
    for (int index = 0; index < arrays.GetNumberOfArrays(); ++index) {
      allows = allows && (!arrays.GetArray(index) || allowsThreads(arrays.GetArray(index)));
    }
  }
  return allows;
}

vtkSmartPointer<vtkPolyData> extractedBy(vtkDataSetSurfaceFilter& filter, vtkDataSet& data) {
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    return surface;
  }
  if (!allArraysAllowThreads(data)) {
    filter.DelegationOff(); // The filter that it would hand the work to runs on threads.
  }
  filter.SetInputData(shallowCopyOf(data));
  filter.Update();
  return filter.GetOutput();
}

} // namespace

vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data, int subdivisions) {
  const vtkNew<vtkDataSetSurfaceFilter> filter;
  filter->SetNonlinearSubdivisionLevel(subdivisions);
  return extractedBy(*filter, data);
}

vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data, std::vector<vtkIdType>& originals) {
  const vtkNew<vtkDataSetSurfaceFilter> filter;
  filter->PassThroughPointIdsOn();
  filter->SetNonlinearSubdivisionLevel(0);
  vtkSmartPointer<vtkPolyData> surface = extractedBy(*filter, data);
  // Polydata may carry such ids from an earlier filter.
  auto* ids = surface == &data ? nullptr
                               : vtkIdTypeArray::SafeDownCast(surface->GetPointData()->GetArray(
                                     filter->GetOriginalPointIdsName()));
  originals.clear();
  for (vtkIdType point = 0; point < surface->GetNumberOfPoints(); ++point) {
    originals.push_back(ids ? ids->GetValue(point) : point);
  }
  return surface;
}

} // namespace transformfit
