#pragma once

#include "vtkEstimateMotionAlgorithm.h"

/// Aligns input 0 with input 1 when no pairs are known. The optional input 2 is a fit to start
/// from.
class TRANSFORMFITFILTERS_EXPORT vtkRegisterPointClouds : public vtkEstimateMotionAlgorithm {
public:
  static vtkRegisterPointClouds* New();
  vtkTypeMacro(vtkRegisterPointClouds, vtkEstimateMotionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Starts { AutomaticStart, AsPlaced };
  /// Whether every pose is searched, or only the placement is refined. Default: `AutomaticStart`.
  vtkSetClampMacro(Start, int, AutomaticStart, AsPlaced);
  vtkGetMacro(Start, int);

  /// Beyond which points do not match, or 0 to estimate it. Default: 0.
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);

protected:
  vtkRegisterPointClouds();
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Execute(transformfit::Run& run) override;

private:
  int Start = AutomaticStart;
  double MaximumDistance = 0;
};
