#include "vtkTransformationReader.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/PixelFrames.h"
#include "data/results/Results.h"
#include "data/results/StoredFits.h"
#include "io/Files.h"
#include "io/formats/Matrices.h"
#include "io/formats/PoseColumns.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

/// Empty if the file cannot be read.
std::string startOf(const char* fileName) try {
  return readFile(fileName, 65536);
} catch (const Error&) {
  return "";
}

std::string summariseRows(const FitTable& table) {
  const std::vector<Trajectory> trajectories = trajectoriesOf(table);
  const std::vector<double> times = timesOf(trajectories);
  std::string text = counted(static_cast<std::int64_t>(table.rowCount), "transform");
  if (!times.empty()) {
    text += " at times from " + formatNumber(times.front(), 15) + " to " +
            formatNumber(times.back(), 15);
  }
  const std::string& name = trajectories.front().name;
  return name.empty() ? text : text + ", with names such as " + inQuotes(name);
}

} // namespace

vtkStandardNewMacro(vtkTransformationReader);

vtkTransformationReader::vtkTransformationReader() {
  this->SetNumberOfInputPorts(0);
}

int vtkTransformationReader::CanReadFile(const char* fileName) {
  return HoldsMatrix(fileName) && !IsClearlyOurs(fileName) ? 1 : 0;
}

bool vtkTransformationReader::HoldsMatrix(const char* fileName) {
  return fileName && mayHoldMatrix(startOf(fileName), fileName);
}

bool vtkTransformationReader::IsClearlyOurs(const char* fileName) {
  const std::string name = lowerCase(fileName);
  return endsWith(name, ".xfm.txt") || endsWith(name, ".h5") ||
         (endsWith(name, ".csv") && mayHoldTableOfFits(startOf(fileName)));
}

void vtkTransformationReader::Execute(Run& run) {
  if (!run.isFirstRank()) {
    return;
  }
  run.warnings = withFileName(this->FileName, [&] {
    const MatrixFile file =
        parseMatrix(readFile(this->FileName), this->FileName,
                    {chosenSystem(this->CoordinateSystem),
                     this->TransformIndex,
                     {this->ImageHeight, static_cast<ImageFrame::Reader>(this->ImageReader)},
                     true});
    if (file.table) {
      fillFitTable(run, *file.table);
      addText(*run.fields, "Summary", summariseRows(*file.table));
    } else {
      fillMatrixOutput(run, file.matrix);
    }
    addImageFrame(*run.fields, file.image);
    CoordinateSystems{{}, file.system}.addTo(*run.fields);
    if (!file.note.empty()) {
      run.notes.push_back(file.note);
    }
    return file.warnings;
  });
}

void vtkTransformationReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "TransformIndex", this->TransformIndex);
}
