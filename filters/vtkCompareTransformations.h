#pragma once

#include "data/input/PairingSettings.h"
#include "vtkPairingProperties.h"
#include "vtkTransformFitAlgorithm.h"

/// Fits every model to the pairs of points in its two inputs, and lists them best first. Without
/// a second input, the first may be a fit, whose pairs are taken.
class TRANSFORMFITFILTERS_EXPORT vtkCompareTransformations : public vtkTransformFitAlgorithm {
public:
  static vtkCompareTransformations* New();
  vtkTypeMacro(vtkCompareTransformations, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// 2, 3, or 0 to take it from the points. Default: 0.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

  enum Criteria { BIC, AIC, LeaveOneOut, FTest };
  /// What the models are sorted by. Default: `FTest`.
  vtkSetClampMacro(Criterion, int, BIC, FTest);
  vtkGetMacro(Criterion, int);

  /// Whether a model with a rotation may mirror, where that is clearly better. Default: off.
  vtkSetMacro(AllowMirror, bool);
  vtkGetMacro(AllowMirror, bool);
  vtkBooleanMacro(AllowMirror, bool);

  /// Whether a scale for each axis is among the models to choose from. Default: off.
  vtkSetMacro(IncludeScaledAxes, bool);
  vtkGetMacro(IncludeScaledAxes, bool);
  vtkBooleanMacro(IncludeScaledAxes, bool);

  enum Methods { LeastSquares, Robust };
  /// `Robust` finds the inliers by RANSAC, and fits only those. Default: `LeastSquares`.
  vtkSetClampMacro(Method, int, LeastSquares, Robust);
  vtkGetMacro(Method, int);

  /// The distance beyond which a pair is an outlier, or 0 to estimate it. Default: 0.
  vtkSetMacro(InlierThreshold, double);
  vtkGetMacro(InlierThreshold, double);

  /// The same seed gives the same result. Default: 0.
  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

  enum NoisySides { InTarget, InBoth };
  /// Which points have errors. Default: `InTarget`.
  vtkSetClampMacro(NoiseIn, int, InTarget, InBoth);
  vtkGetMacro(NoiseIn, int);

  /// For `InBoth`, the first input's standard deviation over the second's. Default: 1.
  vtkSetMacro(NoiseRatio, double);
  vtkGetMacro(NoiseRatio, double);

  vtkPairingPropertiesMacro();

protected:
  vtkCompareTransformations();
  bool TakesBothSides() const override { return true; }
  bool UsesPartialTargets() const override { return this->Pairs.usesPartialTargets; }
  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;
  void Execute(transformfit::Run& run) override;

private:
  transformfit::PairingSettings Pairs;
  int Dimension = 0;
  int Criterion = FTest;
  bool AllowMirror = false;
  bool IncludeScaledAxes = false;
  int Method = LeastSquares;
  double InlierThreshold = 0;
  int RandomSeed = 0;
  int NoiseIn = InTarget;
  double NoiseRatio = 1;

  // For the present run, with what a fit in the input fills in.
  transformfit::PairingSettings PairsInUse;
  int DimensionInUse = 0;
};
