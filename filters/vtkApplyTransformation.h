#pragma once

#include "vtkMoveGeometryAlgorithm.h"

/// Moves input 0 by the `TransformationMatrix` or the warp in the field data of input 1.
class TRANSFORMFITFILTERS_EXPORT vtkApplyTransformation : public vtkMoveGeometryAlgorithm {
public:
  static vtkApplyTransformation* New();
  vtkTypeMacro(vtkApplyTransformation, vtkMoveGeometryAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether the inverse is applied. Default: off.
  vtkSetMacro(Invert, bool);
  vtkGetMacro(Invert, bool);
  vtkBooleanMacro(Invert, bool);

  /// Whether the output gets `PositionUncertainty`. Default: off.
  vtkSetMacro(ComputeUncertainty, bool);
  vtkGetMacro(ComputeUncertainty, bool);
  vtkBooleanMacro(ComputeUncertainty, bool);

  /// Whether that comes with `PositionCovariance`. Default: on.
  vtkSetMacro(ComputeCovariance, bool);
  vtkGetMacro(ComputeCovariance, bool);
  vtkBooleanMacro(ComputeCovariance, bool);

  /// Whether the output gets `VolumeRatio`. Default: off.
  vtkSetMacro(ComputeDistortion, bool);
  vtkGetMacro(ComputeDistortion, bool);
  vtkBooleanMacro(ComputeDistortion, bool);

protected:
  vtkApplyTransformation();
  void PassCoordinateSystem(transformfit::Run& run) const override;
  const char* GetSecondInputName() const override { return "Fit"; }
  bool TakesPoints(int port) const override { return port == 0; }
  void Execute(transformfit::Run& run) override;

private:
  bool Invert = false;
  bool ComputeUncertainty = false;
  bool ComputeCovariance = true;
  bool ComputeDistortion = false;
};
