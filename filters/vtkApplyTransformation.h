#pragma once

#include "vtkMoveGeometryAlgorithm.h"

/// Moves input 0 by the `TransformationMatrix` or the warp in the field data of input 1.
class TRANSFORMFITFILTERS_EXPORT vtkApplyTransformation : public vtkMoveGeometryAlgorithm {
public:
  static vtkApplyTransformation* New();
  vtkTypeMacro(vtkApplyTransformation, vtkMoveGeometryAlgorithm);

  vtkSetMacro(Invert, bool);
  vtkGetMacro(Invert, bool);

  vtkSetMacro(ComputeUncertainty, bool);
  vtkGetMacro(ComputeUncertainty, bool);

  vtkSetMacro(ComputeCovariance, bool);
  vtkGetMacro(ComputeCovariance, bool);

  vtkSetMacro(ComputeDistortion, bool);
  vtkGetMacro(ComputeDistortion, bool);

protected:
  vtkApplyTransformation();
  const char* GetSecondInputName() const override { return "Fit"; }
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Execute(transformfit::Run& run) override;

private:
  bool Invert = false;
  bool ComputeUncertainty = false;
  bool ComputeCovariance = true;
  bool ComputeDistortion = false;
};
