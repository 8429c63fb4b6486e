#pragma once

#include "vtkFitInputsAlgorithm.h"

/// Fits a spline or a polynomial to the pairs of points in input 0 (which moves) and input 1.
class TRANSFORMFITFILTERS_EXPORT vtkFitWarp : public vtkFitInputsAlgorithm {
public:
  static vtkFitWarp* New();
  vtkTypeMacro(vtkFitWarp, vtkFitInputsAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// 1 thin plate, 2 quadratic, 3 cubic. Default: 1.
  vtkSetClampMacro(Warp, int, 1, 3);
  vtkGetMacro(Warp, int);

protected:
  vtkFitWarp();
  void Execute(transformfit::Run& run) override;

private:
  int Warp = 1;
};
