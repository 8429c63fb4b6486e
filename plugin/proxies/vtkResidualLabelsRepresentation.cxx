#include "vtkResidualLabelsRepresentation.h"

#include <vtkActor2D.h>
#include <vtkLabelPlacementMapper.h>
#include <vtkMaskPoints.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPointSetToLabelHierarchy.h>
#include <vtkTextProperty.h>

vtkStandardNewMacro(vtkResidualLabelsRepresentation);

vtkResidualLabelsRepresentation::vtkResidualLabelsRepresentation() {
  constexpr int allInOneNode = 1000; // Only within a node do labels go strictly by their priority.
  this->PointLabelProperty->ShadowOn(); // White letters may lie on a white mesh.
  const vtkNew<vtkPointSetToLabelHierarchy> labels;
  labels->SetInputConnection(this->PointMask->GetOutputPort());
  labels->SetLabelArrayName("Text");
  labels->SetPriorityArrayName("ResidualDistance");
  labels->SetTextProperty(this->PointLabelProperty);
  labels->SetTargetLabelCount(allInOneNode);
  const vtkNew<vtkLabelPlacementMapper> placement;
  placement->SetInputConnection(labels->GetOutputPort());
  placement->SetMaximumLabelFraction(1);
  this->PointLabelActor->SetMapper(placement);
}

void vtkResidualLabelsRepresentation::SetOnCards(bool isOn) {
  this->PointLabelProperty->SetShadow(isOn ? 0 : 1);
  this->PointLabelProperty->SetBackgroundColor(1, 1, 1);
  this->PointLabelProperty->SetBackgroundOpacity(isOn ? 0.85 : 0);
  this->PointLabelProperty->SetFrame(isOn ? 1 : 0);
  this->PointLabelProperty->SetFrameColor(0, 0, 0);
}

void vtkResidualLabelsRepresentation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
