#pragma once

#include "vtkEstimateMotionAlgorithm.h"

/// Aligns input 0 with input 1 when no pairs are known. The optional input 2 is a fit to start
/// from.
class TRANSFORMFITFILTERS_EXPORT vtkRegisterPointClouds : public vtkEstimateMotionAlgorithm {
public:
  static vtkRegisterPointClouds* New();
  vtkTypeMacro(vtkRegisterPointClouds, vtkEstimateMotionAlgorithm);

  enum Starts { AutomaticStart, AsPlaced };
  vtkSetClampMacro(Start, int, AutomaticStart, AsPlaced);
  vtkGetMacro(Start, int);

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
