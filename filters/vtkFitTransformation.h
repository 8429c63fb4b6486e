#pragma once

#include "data/input/PairingSettings.h"
#include "vtkEstimateMotionAlgorithm.h"
#include "vtkPairingProperties.h"

/// Fits a transformation to the pairs of points in input 0 (which moves) and input 1. Output 0 is
/// the moved data, and output 1 the table of coefficients.
class TRANSFORMFITFILTERS_EXPORT vtkFitTransformation : public vtkEstimateMotionAlgorithm {
public:
  static vtkFitTransformation* New();
  vtkTypeMacro(vtkFitTransformation, vtkEstimateMotionAlgorithm);

  enum Methods { LeastSquares, Robust };
  vtkSetClampMacro(Method, int, LeastSquares, Robust);
  vtkGetMacro(Method, int);

  vtkSetMacro(InlierThreshold, double);
  vtkGetMacro(InlierThreshold, double);

  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

  vtkSetMacro(ConfidenceLevel, double);
  vtkGetMacro(ConfidenceLevel, double);

  vtkSetMacro(CrossValidate, bool);
  vtkGetMacro(CrossValidate, bool);

  vtkPairingPropertiesMacro();

protected:
  vtkFitTransformation();
  void RequestInputs(const transformfit::Request& request,
                     vtkInformationVector** inputVector) override;
  void Execute(transformfit::Run& run) override;

private:
  transformfit::PairingSettings Pairs;
  int Method = LeastSquares;
  double InlierThreshold = 0;
  int RandomSeed = 0;
  double ConfidenceLevel = 0.95;
  bool CrossValidate = false;
};
