#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkGeometryRepresentationWithFaces.h>
#include <vtkSmartPointer.h>

/// Draws the points of a dataset, lit from both sides by their normals or by estimated ones.
class TRANSFORMFITPROXIES_EXPORT vtkShadedPointsRepresentation
    : public vtkGeometryRepresentationWithFaces {
public:
  static vtkShadedPointsRepresentation* New();
  vtkTypeMacro(vtkShadedPointsRepresentation, vtkGeometryRepresentationWithFaces);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// It has its own normals, whichever array is chosen.
  void SetNormalArray(const char* /*name*/) override {}

  using Superclass::GetInternalOutputPort;
  vtkAlgorithmOutput* GetInternalOutputPort(int port, int connection) override;

protected:
  vtkShadedPointsRepresentation();
  void UpdateColoringParameters() override;

private:
  vtkSmartPointer<vtkAlgorithm> Shading;
};
