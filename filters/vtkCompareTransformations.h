#pragma once

#include "data/input/PairingSettings.h"
#include "vtkPairingProperties.h"
#include "vtkTransformFitAlgorithm.h"

/// Fits every model to the pairs of points in its two inputs, and lists them best first.
class TRANSFORMFITFILTERS_EXPORT vtkCompareTransformations : public vtkTransformFitAlgorithm {
public:
  static vtkCompareTransformations* New();
  vtkTypeMacro(vtkCompareTransformations, vtkTransformFitAlgorithm);

  /// 2, 3, or 0 to take it from the points.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

  enum Criteria { BIC, AIC, LeaveOneOut, FTest };
  vtkSetClampMacro(Criterion, int, BIC, FTest);
  vtkGetMacro(Criterion, int);

  vtkSetMacro(AllowMirror, bool);
  vtkGetMacro(AllowMirror, bool);

  vtkSetMacro(IncludeScaledAxes, bool);
  vtkGetMacro(IncludeScaledAxes, bool);

  vtkPairingPropertiesMacro();

protected:
  vtkCompareTransformations();
  bool AcceptsTables() const override { return true; }
  bool UsesPartialTargets() const override { return this->Pairs.usesPartialTargets; }
  void Execute(transformfit::Run& run) override;

private:
  transformfit::PairingSettings Pairs;
  int Dimension = 0;
  int Criterion = FTest;
  bool AllowMirror = false;
  bool IncludeScaledAxes = false;
};
