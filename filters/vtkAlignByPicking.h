#pragma once

#include "vtkFitPairsAlgorithm.h"

#include <vector>

/// Moves input 0 onto input 1 by pairs of points that were picked on them. Output 2 is the picks.
class TRANSFORMFITFILTERS_EXPORT vtkAlignByPicking : public vtkFitPairsAlgorithm {
public:
  static vtkAlignByPicking* New();
  vtkTypeMacro(vtkAlignByPicking, vtkFitPairsAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The picks, one coordinate at a time: x, y, z, x, and so on. Default: none.
  void AddSourceCoordinate(double value);
  void AddTargetCoordinate(double value);
  void ClearSourcePoints();
  void ClearTargetPoints();

  /// Whether a registration of the whole inputs follows the picks. Default: off.
  vtkSetMacro(Refine, bool);
  vtkGetMacro(Refine, bool);
  vtkBooleanMacro(Refine, bool);

  /// For a refined `ThinPlate`, the factor on the smoothing that the data ask for. Default: 1.
  vtkSetMacro(Stiffness, double);
  vtkGetMacro(Stiffness, double);

  /// For `Rigid`, the factor by which the input is multiplied first. Default: 1.
  vtkSetMacro(KnownScale, double);
  vtkGetMacro(KnownScale, double);

  /// How many pairs the settings need, for inputs that all have one z or not.
  int GetMinimumPairs(bool areFlat) const;

protected:
  vtkAlignByPicking();
  transformfit::FitOptions GetFitOptions() const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<double> SourcePoints;
  std::vector<double> TargetPoints;
  bool Refine = false;
  double Stiffness = 1;
  double KnownScale = 1;
};
