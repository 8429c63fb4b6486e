#pragma once

#include "vtkTransformFitFileAlgorithm.h"

/// Reads a matrix, a linear transform or a world file as a `Fit` for vtkApplyTransformation.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkTransformationReader* New();
  vtkTypeMacro(vtkTransformationReader, vtkTransformFitFileAlgorithm);

  /// Of .txt, .mat and .h5 files it takes only those that hold a matrix.
  static int CanReadFile(const char* fileName);

  /// -1 for the whole file.
  vtkSetMacro(TransformIndex, int);
  vtkGetMacro(TransformIndex, int);

protected:
  vtkTransformationReader();
  void Execute(transformfit::Run& run) override;

private:
  int TransformIndex = -1;
};
