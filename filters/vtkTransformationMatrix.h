#pragma once

#include "vtkTransformFitAlgorithm.h"

/// A 4x4 matrix, given by rows, as a `Fit` for vtkApplyTransformation.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationMatrix : public vtkTransformFitAlgorithm {
public:
  static vtkTransformationMatrix* New();
  vtkTypeMacro(vtkTransformationMatrix, vtkTransformFitAlgorithm);

  vtkSetVectorMacro(Matrix, double, 16);
  vtkGetVectorMacro(Matrix, double, 16);

protected:
  vtkTransformationMatrix();
  void Execute(transformfit::Run& run) override;

private:
  double Matrix[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
};
