#include "data/input/LandmarkData.h"

#include "data/Arrays.h"
#include "data/results/Fields.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <numeric>

namespace transformfit {

void fillWithLandmarks(vtkPolyData& output, const Landmarks& landmarks, vtkFieldData& fields) {
  if (!landmarks.targetColumns.empty()) {
    addTexts(fields, "TargetColumns", landmarks.targetColumns);
  }
  const std::size_t count = landmarks.points.size();
  const RealArray coordinates = newRealArray("Points", 3, count, false);
  std::copy_n(landmarks.points.front().data(), 3 * count, coordinates.sink.doubles);
  vtkNew<vtkPoints> points;
  points->SetData(coordinates.array);
  output.SetPoints(points);

  const auto ids = newArray<vtkIdTypeArray>(nullptr, 1, count);
  std::iota(ids->GetPointer(0), ids->GetPointer(0) + count, 0);
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(1, ids);
  output.SetVerts(vertices);

  vtkPointData& arrays = *output.GetPointData();
  if (!landmarks.labels.empty()) {
    addTexts(arrays, "Label", landmarks.labels);
  }
  for (const auto& [name, values] : landmarks.attributes) {
    if (const auto* numbers = std::get_if<std::vector<double>>(&values)) {
      const auto array = newArray<vtkDoubleArray>(name.c_str(), 1, count);
      std::copy(numbers->begin(), numbers->end(), array->GetPointer(0));
      arrays.AddArray(array);
    } else {
      addTexts(arrays, name.c_str(), std::get<std::vector<std::string>>(values));
    }
  }
}

} // namespace transformfit
