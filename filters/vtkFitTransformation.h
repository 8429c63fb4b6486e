#pragma once

#include "vtkFitPairsAlgorithm.h"

/// Fits a transformation to the pairs of points in input 0 (which moves) and input 1.
class TRANSFORMFITFILTERS_EXPORT vtkFitTransformation : public vtkFitPairsAlgorithm {
public:
  static vtkFitTransformation* New();
  vtkTypeMacro(vtkFitTransformation, vtkFitPairsAlgorithm);

protected:
  void RequestInputs(const transformfit::Request& request,
                     vtkInformationVector** inputVector) override;
  bool AcceptsTables() const override { return true; }
  void Execute(transformfit::Run& run) override;
};
