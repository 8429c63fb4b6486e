#pragma once

#include "vtkFitInputsAlgorithm.h"

#include <vector>

/// Fits a transformation to the pairs of points in input 0 (which moves) and input 1.
class TRANSFORMFITFILTERS_EXPORT vtkFitTransformation : public vtkFitInputsAlgorithm {
public:
  static vtkFitTransformation* New();
  vtkTypeMacro(vtkFitTransformation, vtkFitInputsAlgorithm);

  /// One text at a time: name, mean, deviation, name, ...
  void AddPriorText(const char* text);
  void ClearPriors();

  vtkSetMacro(NoiseLevel, double);
  vtkGetMacro(NoiseLevel, double);

  enum NoisySides { InTarget, InBoth };
  vtkSetClampMacro(NoiseIn, int, InTarget, InBoth);
  vtkGetMacro(NoiseIn, int);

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
