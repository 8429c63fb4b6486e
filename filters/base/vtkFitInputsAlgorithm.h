#pragma once

#include "vtkFitPairsAlgorithm.h"

/// A fit whose pairs are the points of its two inputs.
class TRANSFORMFITFILTERS_EXPORT vtkFitInputsAlgorithm : public vtkFitPairsAlgorithm {
public:
  vtkTypeMacro(vtkFitInputsAlgorithm, vtkFitPairsAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  void RequestInputs(const transformfit::Request& request,
                     vtkInformationVector** inputVector) override;
  bool TakesBothSides() const override { return true; }
};
