#pragma once

#include "vtkFitInputsAlgorithm.h"

#include <vector>

/// Fits a transformation to the pairs of points in input 0 (which moves) and input 1.
class TRANSFORMFITFILTERS_EXPORT vtkFitTransformation : public vtkFitInputsAlgorithm {
public:
  static vtkFitTransformation* New();
  vtkTypeMacro(vtkFitTransformation, vtkFitInputsAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The priors, one text at a time: name, mean, deviation, name, and so on. Default: none.
  void AddPriorText(const char* text);
  void ClearPriors();

  /// The standard deviation of a target coordinate, or 0 to estimate it. Default: 0.
  vtkSetMacro(NoiseLevel, double);
  vtkGetMacro(NoiseLevel, double);

  enum NoisySides { InTarget, InBoth };
  /// Which points have errors. Default: `InTarget`.
  vtkSetClampMacro(NoiseIn, int, InTarget, InBoth);
  vtkGetMacro(NoiseIn, int);

  /// For `InBoth`, the first input's standard deviation over the second's. Default: 1.
  vtkSetMacro(NoiseRatio, double);
  vtkGetMacro(NoiseRatio, double);

protected:
  transformfit::FitOptions GetFitOptions() const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<std::string> PriorTexts;
  double NoiseLevel = 0;
  int NoiseIn = InTarget;
  double NoiseRatio = 1;
};
