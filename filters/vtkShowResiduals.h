#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Lines from the moved points of a fit towards their partners, and the labels of the longest.
class TRANSFORMFITFILTERS_EXPORT vtkShowResiduals : public vtkTransformFitAlgorithm {
public:
  static vtkShowResiduals* New();
  vtkTypeMacro(vtkShowResiduals, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The lines' length over that of the residuals, or 0 to have it chosen. Default: 0.
  vtkSetMacro(Magnification, double);
  vtkGetMacro(Magnification, double);

protected:
  vtkShowResiduals();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  double Magnification = 0;
};
