#include "vtkTransformationReader.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/PixelFrames.h"
#include "data/results/Results.h"
#include "io/Files.h"
#include "io/formats/Matrices.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkTransformationReader);

vtkTransformationReader::vtkTransformationReader() {
  this->SetNumberOfInputPorts(0);
}

int vtkTransformationReader::CanReadFile(const char* fileName) {
  return HoldsMatrix(fileName) && !endsWith(lowerCase(fileName), ".xfm.txt") ? 1 : 0;
}

bool vtkTransformationReader::HoldsMatrix(const char* fileName) {
  try {
    return fileName && mayHoldMatrix(readFile(fileName, 65536), fileName);
  } catch (const Error&) {
    return false;
  }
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
    fillMatrixOutput(run, file.matrix);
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
