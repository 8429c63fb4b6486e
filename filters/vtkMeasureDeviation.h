#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Gives input 0 the signed distance of its points to input 1. Output 1 is their histogram,
/// 2 the table of defects, 3 input 1 with the distances, and 4 labels for the worst defects.
class TRANSFORMFITFILTERS_EXPORT vtkMeasureDeviation : public vtkTransformFitAlgorithm {
public:
  static vtkMeasureDeviation* New();
  vtkTypeMacro(vtkMeasureDeviation, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// How far a point may deviate, or 0 for no tolerance. Default: 0.
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);

  /// How far it may deviate downwards, or 0 for the same as `Tolerance`. Default: 0.
  vtkSetMacro(LowerTolerance, double);
  vtkGetMacro(LowerTolerance, double);

  /// 0 for both sides of the Target, 1 for the positive one alone, 2 for the negative. Default: 0.
  vtkSetClampMacro(ToleranceZone, int, 0, 2);
  vtkGetMacro(ToleranceZone, int);

  /// Beyond which points are not measured, or 0 for no limit. Default: 0.
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);

  /// The share of a perfect part that stays within the detection limit. Default: 0.95.
  vtkSetMacro(ConfidenceLevel, double);
  vtkGetMacro(ConfidenceLevel, double);

  /// The standard deviation of one point, or 0 to estimate it. Default: 0.
  vtkSetMacro(NoiseLevel, double);
  vtkGetMacro(NoiseLevel, double);

protected:
  vtkMeasureDeviation();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  double Tolerance = 0;
  double LowerTolerance = 0;
  int ToleranceZone = 0;
  double MaximumDistance = 0;
  double ConfidenceLevel = 0.95;
  double NoiseLevel = 0;
};
