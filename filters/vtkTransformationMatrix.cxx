#include "vtkTransformationMatrix.h"

#include "data/Results.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkTransformationMatrix);

vtkTransformationMatrix::vtkTransformationMatrix() {
  this->SetNumberOfInputPorts(0);
}

void vtkTransformationMatrix::Execute(Run& run) {
  fillMatrixOutput(run, fromEntries(EntryVector(this->Matrix)));
}
