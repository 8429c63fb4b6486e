#pragma once

#include "vtkTransformFitAlgorithm.h"

/// The histogram of vtkMeasureDeviation as lines for a chart: the columns `Points`, `Tails` and
/// `Tolerance` over `Deviation`. A tail is as high as its points would be in bins like the others.
class TRANSFORMFITFILTERS_EXPORT vtkOutlineHistogram : public vtkTransformFitAlgorithm {
public:
  static vtkOutlineHistogram* New();
  vtkTypeMacro(vtkOutlineHistogram, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  bool TakesPoints(int /*port*/) const override { return false; }
  void Execute(transformfit::Run& run) override;
};
