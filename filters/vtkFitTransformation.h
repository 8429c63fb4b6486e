#pragma once

#include "vtkFitInputsAlgorithm.h"

#include <vector>

/// Fits a transformation to the pairs of points in input 0 (which moves) and input 1. Output 2
/// is the table of fits.
class TRANSFORMFITFILTERS_EXPORT vtkFitTransformation : public vtkFitInputsAlgorithm {
public:
  static vtkFitTransformation* New();
  vtkTypeMacro(vtkFitTransformation, vtkFitInputsAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// A point array, for each value of which there is a fit of its own. Default: none.
  void SetGroupArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->Pairs.groups, name);
  }

  /// Whether each block has a fit of its own. Default: off.
  void SetFitEachBlock(bool fitsEach);
  bool GetFitEachBlock() const { return this->Pairs.fitsEachBlock; }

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
  vtkFitTransformation();
  transformfit::FitOptions GetFitOptions() const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<std::string> PriorTexts;
  double NoiseLevel = 0;
  int NoiseIn = InTarget;
  double NoiseRatio = 1;
};
