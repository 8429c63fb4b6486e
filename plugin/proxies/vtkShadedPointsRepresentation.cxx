#include "vtkShadedPointsRepresentation.h"

#include "vtkShadeCloud.h"

#include <vtkObjectFactory.h>
#include <vtkPVLODActor.h>
#include <vtkShaderProperty.h>

#include <string>

vtkStandardNewMacro(vtkShadedPointsRepresentation);

vtkShadedPointsRepresentation::vtkShadedPointsRepresentation()
    : Shading(vtkSmartPointer<vtkShadeCloud>::New()) {
  this->Superclass::SetNormalArray(vtkShadeCloud::NormalsName);
}

vtkAlgorithmOutput* vtkShadedPointsRepresentation::GetInternalOutputPort(int port, int connection) {
  this->Shading->SetInputConnection(this->Superclass::GetInternalOutputPort(port, connection));
  return this->Shading->GetOutputPort();
}

void vtkShadedPointsRepresentation::UpdateColoringParameters() {
  this->Superclass::UpdateColoringParameters();
  // A point has no back face, so its normal is turned to the camera. A shader without this line
  // has no lighting, and stays as it is.
  vtkShaderProperty& shaders = *this->Actor->GetShaderProperty();
  if (shaders.GetNumberOfShaderReplacements() == 0) {
    const std::string line = "normalVCVSOutput = normalMatrix * normalMC;";
    shaders.AddVertexShaderReplacement(
        line, false, line + "if (normalVCVSOutput.z < 0.0) { normalVCVSOutput *= -1.0; }", false);
  }
}

void vtkShadedPointsRepresentation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
