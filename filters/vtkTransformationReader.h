#pragma once

#include "vtkTransformFitFileAlgorithm.h"

/// Reads a plain matrix or an ITK affine transform as a `Fit` for vtkApplyTransformation.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkTransformationReader* New();
  vtkTypeMacro(vtkTransformationReader, vtkTransformFitFileAlgorithm);

  /// Of .txt files it takes only those that hold a matrix.
  static int CanReadFile(const char* fileName);

protected:
  vtkTransformationReader();
  void Execute(transformfit::Run& run) override;
};
