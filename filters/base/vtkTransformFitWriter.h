#pragma once

#include "vtkTransformFitFileAlgorithm.h"

class TRANSFORMFITFILTERS_EXPORT vtkTransformFitWriter : public vtkTransformFitFileAlgorithm {
public:
  vtkTypeMacro(vtkTransformFitWriter, vtkTransformFitFileAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void Write();

protected:
  vtkTransformFitWriter();
  bool TakesPoints(int /*port*/) const override { return false; }
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                          vtkInformationVector* outputVector) override;
};
