#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Finds what a click has hit on its input alone, whatever else the view shows. It works on the
/// server's data, so a pick has all its digits. The panels use it; it is in no menu.
class TRANSFORMFITFILTERS_EXPORT vtkCastRay : public vtkTransformFitAlgorithm {
public:
  static vtkCastRay* New();
  vtkTypeMacro(vtkCastRay, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The ends of the ray, each as x, y, z and a radius. Default: zeros.
  vtkSetVector4Macro(NearEnd, double);
  vtkSetVector4Macro(FarEnd, double);

  /// x, y, z and 1, or zeros for a miss.
  vtkGetVector4Macro(Hit, double);

protected:
  void Execute(transformfit::Run& run) override;

private:
  double NearEnd[4]{};
  double FarEnd[4]{};
  double Hit[4]{};
};
