#include "vtkTransformationMatrix.h"

#include "base/Printing.h"
#include "data/results/Results.h"
#include "io/formats/Matrices.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkTransformationMatrix);

vtkTransformationMatrix::vtkTransformationMatrix() {
  this->SetNumberOfInputPorts(0);
}

void vtkTransformationMatrix::AddRow(double x, double y, double z, double w) {
  this->Entries.insert(this->Entries.end(), {x, y, z, w});
  this->Modified();
}

void vtkTransformationMatrix::ClearRows() {
  this->Entries.clear();
  this->Modified();
}

void vtkTransformationMatrix::Execute(Run& run) {
  if (this->Entries.size() != 16) {
    throw Error("Matrix needs 16 numbers, as four rows of four. In Python, "
                "transformfit.matrix also takes the 3x3 matrix of a 2D fit.");
  }
  const std::vector<int>& active = activeIndices(this->Dimension);
  const Eigen::MatrixXd matrix = fromEntries(EntryVector(this->Entries.data()))(active, active);
  for (const std::string& warning : checkMatrixLayout(matrix)) {
    run.warnings.push_back("Matrix: " + warning);
  }
  fillMatrixOutput(run, matrix);
}

void vtkTransformationMatrix::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Matrix", this->Entries);
  printProperty(os, indent, "Dimension", this->Dimension);
}
