#pragma once

#include "vtkMoveGeometryAlgorithm.h"

/// A filter that finds the transformation from its first input to its second.
class TRANSFORMFITFILTERS_EXPORT vtkEstimateMotionAlgorithm : public vtkMoveGeometryAlgorithm {
public:
  vtkTypeMacro(vtkEstimateMotionAlgorithm, vtkMoveGeometryAlgorithm);

  /// The first five are the core's families.
  enum Transformations { Translation, Rigid, Euclidean, Affine, Projective, Automatic };
  vtkSetClampMacro(Transformation, int, Translation, Automatic);
  vtkGetMacro(Transformation, int);

  enum Axes { X, Y, Z, AnyAxis };
  vtkSetClampMacro(RotationAxis, int, X, AnyAxis);
  vtkGetMacro(RotationAxis, int);

  /// 2, 3, or 0 to take it from the points.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

  vtkSetMacro(ComputeResiduals, bool);
  vtkGetMacro(ComputeResiduals, bool);

protected:
  /// `Dimension`, or 3 in place of 0 if an axis is named for a model that has one.
  int GetRequestedDimension() const;

  int Transformation = Euclidean;
  int RotationAxis = AnyAxis;
  int Dimension = 0;
  bool ComputeResiduals = true;
};
