#include "vtkLandmarkReader.h"

#include "base/Printing.h"
#include "data/Fields.h"
#include "data/Run.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/LandmarkData.h"
#include "io/Files.h"
#include "io/formats/LandmarkFile.h"

#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace transformfit;

vtkStandardNewMacro(vtkLandmarkReader);

vtkLandmarkReader::vtkLandmarkReader() {
  this->SetNumberOfInputPorts(0);
}

int vtkLandmarkReader::CanReadFile(const char* fileName) {
  try {
    return fileName && mayHoldLandmarks(readFile(fileName, 4096), fileName);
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

void vtkLandmarkReader::SetEncoding(const char* name) {
  this->Encoding = name ? name : "";
  this->Modified();
}

int vtkLandmarkReader::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return this->AllSpecimens ? VTK_MULTIBLOCK_DATA_SET : VTK_POLY_DATA;
}

void vtkLandmarkReader::Execute(Run& run) {
  const LandmarkOptions options{
      this->CoordinateColumns,
      static_cast<transformfit::PointSet>(this->PointSet),
      this->Specimen,
      chosenSystem(this->CoordinateSystem),
      static_cast<transformfit::DecimalMark>(this->DecimalMark),
      static_cast<transformfit::AxisOrder>(this->AxisOrder),
      this->Encoding == "Auto" ? "" : this->Encoding,
      {this->ImageHeight, static_cast<ImageFrame::Reader>(this->ImageReader)},
      this->MissingCoordinates != 0,
      false,
      this->AllSpecimens};
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(run.outputs[0]);
  if (run.isFirstRank()) {
    run.warnings = withFileName(this->FileName, [&] {
      const Landmarks landmarks = parseLandmarks(readFile(this->FileName), this->FileName, options);
      if (blocks) {
        return fillWithSpecimens(*blocks, landmarks, *run.fields);
      }
      fillWithLandmarks(*vtkPolyData::SafeDownCast(run.outputs[0]), landmarks, *run.fields);
      addText(*run.fields, "Summary", landmarks.summary());
      return landmarks.warnings;
    });
  }
  if (blocks) {
    shareBlockNames(run.executor, *blocks);
  }
}

void vtkLandmarkReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "PointSet", this->PointSet);
  printProperty(os, indent, "Specimen", this->Specimen);
  printProperty(os, indent, "AllSpecimens", this->AllSpecimens);
  printProperty(os, indent, "DecimalMark", this->DecimalMark);
  printProperty(os, indent, "AxisOrder", this->AxisOrder);
  printProperty(os, indent, "MissingCoordinates", this->MissingCoordinates);
  printProperty(os, indent, "CoordinateColumns", this->CoordinateColumns);
  printProperty(os, indent, "Encoding", this->Encoding);
}
