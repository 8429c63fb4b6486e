#pragma once

#include "vtkTransformFitFileAlgorithm.h"

/// Reads a matrix, a linear transform, a world file or a table of fits or poses as a `Fit` for
/// vtkApplyTransformation.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkTransformationReader* New();
  vtkTypeMacro(vtkTransformationReader, vtkTransformFitFileAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Of .txt, .csv and .mat files it takes only those that hold matrices or poses. It leaves some
  /// to vtkAlignmentMatrixReader, so that the user need not choose between the two.
  static int CanReadFile(const char* fileName);

  /// The transform to read of a list, or -1 for the whole file. Default: -1.
  vtkSetMacro(TransformIndex, int);
  vtkGetMacro(TransformIndex, int);

protected:
  vtkTransformationReader();
  static bool HoldsMatrix(const char* fileName);
  /// Whether no other reader should get it first: .xfm.txt, .h5, or a saved table of fits.
  static bool IsClearlyOurs(const char* fileName);
  void Execute(transformfit::Run& run) override;

private:
  int TransformIndex = -1;
};
