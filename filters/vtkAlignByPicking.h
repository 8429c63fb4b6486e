#pragma once

#include "vtkFitPairsAlgorithm.h"

#include <vector>

/// Moves input 0 onto input 1 by pairs of points that were picked on them. Output 2 is the picks.
class TRANSFORMFITFILTERS_EXPORT vtkAlignByPicking : public vtkFitPairsAlgorithm {
public:
  static vtkAlignByPicking* New();
  vtkTypeMacro(vtkAlignByPicking, vtkFitPairsAlgorithm);

  // One coordinate at a time: x, y, z, x, ...
  void AddSourceCoordinate(double value);
  void AddTargetCoordinate(double value);
  void ClearSourcePoints();
  void ClearTargetPoints();

  vtkSetMacro(Refine, bool);
  vtkGetMacro(Refine, bool);

protected:
  vtkAlignByPicking();
  void Execute(transformfit::Run& run) override;

private:
  std::vector<double> SourcePoints;
  std::vector<double> TargetPoints;
  bool Refine = false;
};
