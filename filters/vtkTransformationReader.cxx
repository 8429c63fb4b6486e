#include "vtkTransformationReader.h"

#include "core/Text.h"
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
  const std::string name = lowerCase(fileName ? fileName : "");
  try {
    if (isGenericTxt(name)) {
      parseMatrix(readFile(fileName, 4096), name, transformfit::CoordinateSystem::LPS);
    }
    return 1;
  } catch (const Error&) {
    return 0;
  }
}

void vtkTransformationReader::Execute(Run& run) {
  if (!run.isFirstRank()) {
    return;
  }
  run.warnings = withFileName(this->FileName, [&] {
    const MatrixFile file =
        parseMatrix(readFile(this->FileName), this->FileName,
                    static_cast<transformfit::CoordinateSystem>(this->CoordinateSystem));
    fillMatrixOutput(run, file.matrix);
    return file.warnings;
  });
}
