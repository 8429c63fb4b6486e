#include "vtkLandmarkReader.h"

#include "base/Printing.h"
#include "base/Request.h"
#include "data/Fields.h"
#include "data/Run.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/LandmarkData.h"
#include "io/Files.h"
#include "io/formats/LandmarkFile.h"
#include "io/formats/Splitting.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkObjectFactory.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <numeric>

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

void vtkLandmarkReader::AddFileName(const char* fileName) {
  this->FileNames.emplace_back(fileName ? fileName : "");
  this->FileName = this->FileNames.front();
  this->Modified();
}

void vtkLandmarkReader::ClearFileNames() {
  this->FileNames.clear();
  this->FileName.clear();
  this->Modified();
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

LandmarkOptions vtkLandmarkReader::GetOptions() const {
  return {this->CoordinateColumns,
          static_cast<transformfit::PointSet>(this->PointSet),
          this->Specimen,
          chosenSystem(this->CoordinateSystem),
          static_cast<transformfit::DecimalMark>(this->DecimalMark),
          static_cast<transformfit::AxisOrder>(this->AxisOrder),
          this->Encoding == "Auto" ? "" : this->Encoding,
          {this->ImageHeight, static_cast<ImageFrame::Reader>(this->ImageReader)},
          this->MissingCoordinates != 0,
          false,
          this->AllSpecimens,
          this->SpecimenColumn,
          this->TimeColumn,
          this->IncludeCurves};
}

std::vector<double> vtkLandmarkReader::FindTimeSteps() {
  this->AllSteps.reset();
  if (this->FileNames.size() > 1) {
    std::vector<double> numbers(this->FileNames.size());
    std::iota(numbers.begin(), numbers.end(), 0);
    return numbers;
  }
  try {
    if (hasTimeSteps(readFile(this->FileName, 4096), this->FileName, this->GetOptions())) {
      this->AllSteps = std::make_shared<const Landmarks>(
          parseLandmarks(readFile(this->FileName), this->FileName, this->GetOptions()));
    }
  } catch (const std::exception&) {
    return {}; // Execute meets the same failure, and reports it.
  }
  return this->AllSteps ? timeStepsOf(*this->AllSteps) : std::vector<double>();
}

int vtkLandmarkReader::RequestInformation(vtkInformation* request,
                                          vtkInformationVector** inputVector,
                                          vtkInformationVector* outputVector) {
  using Keys = vtkStreamingDemandDrivenPipeline;
  PipelineExecutor ranks(*this);
  this->TimeSteps =
      gatherValues(ranks, ranks.rank() == 0 ? this->FindTimeSteps() : std::vector<double>());
  vtkInformation& output = *outputVector->GetInformationObject(0);
  output.Remove(Keys::TIME_STEPS());
  output.Remove(Keys::TIME_RANGE());
  if (const std::vector<double>& steps = this->TimeSteps; !steps.empty()) {
    const std::array<double, 2> range{steps.front(), steps.back()};
    output.Set(Keys::TIME_STEPS(), steps.data(), static_cast<int>(steps.size()));
    output.Set(Keys::TIME_RANGE(), range.data(), 2);
  }
  return this->Superclass::RequestInformation(request, inputVector, outputVector);
}

Landmarks vtkLandmarkReader::ReadStep(const std::string& fileName, std::size_t step) const {
  if (this->AllSteps) {
    return atTimeStep(*this->AllSteps, this->TimeSteps.at(step));
  }
  Landmarks landmarks = parseLandmarks(readFile(fileName), fileName, this->GetOptions());
  if (!landmarks.later.empty()) {
    throw Error("the file has time steps of its own, so it cannot be one step of a series. Open "
                "it alone.");
  }
  return landmarks;
}

void vtkLandmarkReader::Execute(Run& run) {
  // The last step that is not after the time, as in ParaView's readers.
  const std::vector<double>& steps = this->TimeSteps;
  const std::optional<double> time = Request::on(*this->GetOutputInformation(0)).time;
  const auto after = time ? std::upper_bound(steps.begin(), steps.end(), *time) : steps.begin();
  const auto step =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(after - steps.begin(), 1) - 1);
  const std::string& fileName =
      this->FileNames.size() > 1 ? this->FileNames.at(step) : this->FileName;
  auto* blocks = vtkMultiBlockDataSet::SafeDownCast(run.outputs[0]);
  if (run.isFirstRank()) {
    run.warnings = withFileName(fileName, [&] {
      const Landmarks landmarks = this->ReadStep(fileName, step);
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
  if (!steps.empty()) {
    run.outputs[0]->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), steps[step]);
  }
}

void vtkLandmarkReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "PointSet", this->PointSet);
  printProperty(os, indent, "Specimen", this->Specimen);
  printProperty(os, indent, "AllSpecimens", this->AllSpecimens);
  printProperty(os, indent, "SpecimenColumn", this->SpecimenColumn);
  printProperty(os, indent, "TimeColumn", this->TimeColumn);
  printProperty(os, indent, "IncludeCurves", this->IncludeCurves);
  printProperty(os, indent, "DecimalMark", this->DecimalMark);
  printProperty(os, indent, "AxisOrder", this->AxisOrder);
  printProperty(os, indent, "MissingCoordinates", this->MissingCoordinates);
  printProperty(os, indent, "CoordinateColumns", this->CoordinateColumns);
  printProperty(os, indent, "Encoding", this->Encoding);
}
