#pragma once

#include "vtkTransformFitAlgorithm.h"

/// The one matrix that does what that of input 0 does, and then that of input 1.
class TRANSFORMFITFILTERS_EXPORT vtkComposeTransformations : public vtkTransformFitAlgorithm {
public:
  static vtkComposeTransformations* New();
  vtkTypeMacro(vtkComposeTransformations, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether the first step is the inverse of input 0. Default: off.
  vtkSetMacro(InvertInput, bool);
  vtkGetMacro(InvertInput, bool);
  vtkBooleanMacro(InvertInput, bool);

  /// Whether the second step is the inverse of input 1. Default: off.
  vtkSetMacro(InvertThen, bool);
  vtkGetMacro(InvertThen, bool);
  vtkBooleanMacro(InvertThen, bool);

protected:
  vtkComposeTransformations();
  void PassCoordinateSystem(transformfit::Run& run) const override;
  const char* GetSecondInputName() const override { return "Then"; }
  bool TakesPoints(int /*port*/) const override { return false; }
  void Execute(transformfit::Run& run) override;

private:
  bool InvertInput = false;
  bool InvertThen = false;
};
