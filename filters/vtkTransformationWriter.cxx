#include "vtkTransformationWriter.h"

#include "core/base/Text.h"
#include "data/Blocks.h"
#include "data/Run.h"
#include "data/input/CoordinateSystems.h"
#include "data/results/StoredMap.h"
#include "io/Files.h"
#include "io/formats/Matrices.h"

#include <vtkCSVWriter.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkTransformationWriter);

void vtkTransformationWriter::Execute(Run& run) {
  const std::string name = lowerCase(this->FileName);
  if (isGenericTxt(name)) {
    const auto copy = shallowCopyOf(*run.inputs[0]);
    vtkNew<vtkCSVWriter> table;
    table->SetFileName(this->FileName.c_str());
    table->SetFieldAssociation(copy->IsA("vtkTable") ? vtkDataObject::ROW : vtkDataObject::POINT);
    table->SetAddMetaData(true);
    table->SetUseScientificNotation(false);
    table->SetPrecision(17);
    table->SetInputData(copy);
    table->Write();
    return;
  }
  run.warnings = withFileName(this->FileName, [&] {
    Eigen::MatrixXd matrix = readStoredMatrix(run.executor, *run.inputs[0], "input");
    const CoordinateSystems systems = CoordinateSystems::of(run.executor, run.inputs[0]);
    const auto system = chosenSystem(this->CoordinateSystem, systems.target);
    if (endsWith(name, ".tfm") && this->CoordinateSystem == autoSystem && systems.differ()) {
      matrix.leftCols(2) *= -1; // It now starts from the target's system too.
    }
    Warnings warnings;
    const std::string text = formatMatrixFile(
        matrix, name,
        {system, -1, {this->ImageHeight, static_cast<ImageFrame::Reader>(this->ImageReader)}},
        warnings);
    if (run.isFirstRank()) {
      replaceFile(this->FileName, text);
    }
    return warnings;
  });
}

void vtkTransformationWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
