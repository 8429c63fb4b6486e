#pragma once

#include "vtkMoveGeometryAlgorithm.h"

#include <memory>

namespace transformfit {
class TargetSteps;
}

/// A filter that finds the transformation from its first input to its second.
class TRANSFORMFITFILTERS_EXPORT vtkEstimateMotionAlgorithm : public vtkMoveGeometryAlgorithm {
public:
  vtkTypeMacro(vtkEstimateMotionAlgorithm, vtkMoveGeometryAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The first five are the core's families.
  enum Transformations {
    Translation,
    Rigid,
    Euclidean,
    Affine,
    Projective,
    Automatic,
    ScaledAxes,
    ThinPlate
  };
  /// The model: one of `Transformations`. Default: `Euclidean`, or `Rigid` for a registration.
  vtkSetClampMacro(Transformation, int, Translation, ThinPlate);
  vtkGetMacro(Transformation, int);

  enum Axes { X, Y, Z, AnyAxis };
  /// The one axis about which a 3D model may turn. Default: `AnyAxis`.
  vtkSetClampMacro(RotationAxis, int, X, AnyAxis);
  vtkGetMacro(RotationAxis, int);

  /// 2, 3, or 0 to take it from the points. Default: 0.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

  /// Whether the output gets the point arrays of the residuals. Default: on.
  vtkSetMacro(ComputeResiduals, bool);
  vtkGetMacro(ComputeResiduals, bool);
  vtkBooleanMacro(ComputeResiduals, bool);

  enum TargetTimes { SameTime, FirstTime, PreviousTime, FixedTime };
  /// The time step at which the second input is taken. Default: `SameTime`.
  vtkSetClampMacro(TargetTime, int, SameTime, FixedTime);
  vtkGetMacro(TargetTime, int);

  /// The time for `FixedTime`. Default: 0.
  vtkSetMacro(TargetTimeValue, double);
  vtkGetMacro(TargetTimeValue, double);

protected:
  vtkEstimateMotionAlgorithm();
  ~vtkEstimateMotionAlgorithm() override;

  void RequestInputs(const transformfit::Request& request,
                     vtkInformationVector** inputVector) override;
  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;

  /// `Dimension`, or 3 in place of 0 if an axis is named for a model that has one.
  int GetRequestedDimension() const;

  int Transformation = Euclidean;
  int RotationAxis = AnyAxis;
  int Dimension = 0;
  bool ComputeResiduals = true;

private:
  int TargetTime = SameTime;
  double TargetTimeValue = 0;
  std::unique_ptr<transformfit::TargetSteps> Steps;
};
