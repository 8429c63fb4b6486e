#include "vtkLandmarkReader.h"

#include "core/Text.h"
#include "data/Arrays.h"
#include "data/Run.h"
#include "data/results/Fields.h"
#include "io/Files.h"
#include "io/formats/Landmarks.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <numeric>

using namespace transformfit;

namespace {

void fill(vtkPolyData& output, const Landmarks& landmarks) {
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

} // namespace

vtkStandardNewMacro(vtkLandmarkReader);

vtkLandmarkReader::vtkLandmarkReader() {
  this->SetNumberOfInputPorts(0);
}

int vtkLandmarkReader::CanReadFile(const char* fileName) {
  try {
    return fileName &&
           (!endsWith(lowerCase(fileName), ".xyz") || isPointListXyz(readFile(fileName, 4096)));
  } catch (const Error&) {
    return 0;
  }
}

void vtkLandmarkReader::AddCoordinateColumn(const char* name) {
  this->CoordinateColumns.emplace_back(name ? name : "");
  this->Modified();
}

void vtkLandmarkReader::ClearCoordinateColumns() {
  this->CoordinateColumns.clear();
  this->Modified();
}

int vtkLandmarkReader::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return VTK_POLY_DATA;
}

void vtkLandmarkReader::Execute(Run& run) {
  if (!run.isFirstRank()) {
    return;
  }
  const LandmarkOptions options{this->CoordinateColumns,
                                static_cast<transformfit::PointSet>(this->PointSet), this->Specimen,
                                static_cast<transformfit::CoordinateSystem>(this->CoordinateSystem),
                                static_cast<transformfit::DecimalMark>(this->DecimalMark)};
  run.warnings = withFileName(this->FileName, [&] {
    const Landmarks landmarks = parseLandmarks(readFile(this->FileName), this->FileName, options);
    fill(*vtkPolyData::SafeDownCast(run.outputs[0]), landmarks);
    addText(*run.fields, "Summary",
            counted(static_cast<std::int64_t>(landmarks.points.size()), "point") + " " +
                landmarks.description);
    return landmarks.warnings;
  });
}
