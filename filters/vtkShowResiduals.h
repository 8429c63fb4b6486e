#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Lines from the moved points of a fit towards their partners, and the labels of the longest.
class TRANSFORMFITFILTERS_EXPORT vtkShowResiduals : public vtkTransformFitAlgorithm {
public:
  static vtkShowResiduals* New();
  vtkTypeMacro(vtkShowResiduals, vtkTransformFitAlgorithm);

  /// 0 to have it chosen.
  vtkSetMacro(Magnification, double);
  vtkGetMacro(Magnification, double);

protected:
  vtkShowResiduals();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  double Magnification = 0;
};
