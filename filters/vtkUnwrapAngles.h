#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Makes the angles of tables of fits over time continuous, so that a swing beyond 180 degrees goes
/// on. Its input is the output of Plot Data Over Time.
class TRANSFORMFITFILTERS_EXPORT vtkUnwrapAngles : public vtkTransformFitAlgorithm {
public:
  static vtkUnwrapAngles* New();
  vtkTypeMacro(vtkUnwrapAngles, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  bool TakesPoints(int /*port*/) const override { return false; }
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;
};
