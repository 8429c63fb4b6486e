#include "vtkFitInputsAlgorithm.h"

#include "base/Request.h"
#include "base/Upstream.h"

#include <vtkDataObject.h>
#include <vtkInformationVector.h>

using namespace transformfit;

void vtkFitInputsAlgorithm::RequestInputs(const Request& request,
                                          vtkInformationVector** inputVector) {
  // Ghost cells renumber the points of a mesh, so pairs by order hold only if both sides get the
  // same.
  Request alike = request;
  vtkInformation* input = inputVector[0]->GetInformationObject(0);
  vtkInformation* target = inputVector[1]->GetInformationObject(0);
  const auto isGrid = [](vtkInformation* port) {
    return vtkDataObject::GetData(port)->GetExtentType() == VTK_3D_EXTENT;
  };
  if (target && this->Pairs.sourceIds.empty() && !(isGrid(input) && isGrid(target)) &&
      Upstream(*input).sources != Upstream(*target).sources) {
    alike.ghostLevels = 0;
  }
  this->Superclass::RequestInputs(alike, inputVector);
}

void vtkFitInputsAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
