#pragma once

#include "vtkMoveGeometryAlgorithm.h"

namespace transformfit {
struct Blocks;
struct StoredMap;
struct Trajectory;
} // namespace transformfit

/// Moves input 0 by the `TransformationMatrix` or the warp in the field data of input 1, or by the
/// rows of its table of fits.
class TRANSFORMFITFILTERS_EXPORT vtkApplyTransformation : public vtkMoveGeometryAlgorithm {
public:
  static vtkApplyTransformation* New();
  vtkTypeMacro(vtkApplyTransformation, vtkMoveGeometryAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The point array that names each point's row. Default: none.
  void SetGroupArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->GroupArray, name);
  }

  /// Whether the inverse is applied. Default: off.
  vtkSetMacro(Invert, bool);
  vtkGetMacro(Invert, bool);
  vtkBooleanMacro(Invert, bool);

  /// Whether the output gets `PositionUncertainty`. Default: off.
  vtkSetMacro(ComputeUncertainty, bool);
  vtkGetMacro(ComputeUncertainty, bool);
  vtkBooleanMacro(ComputeUncertainty, bool);

  /// Whether that comes with `PositionCovariance`. Default: on.
  vtkSetMacro(ComputeCovariance, bool);
  vtkGetMacro(ComputeCovariance, bool);
  vtkBooleanMacro(ComputeCovariance, bool);

  /// Whether the output gets `VolumeRatio`. Default: off.
  vtkSetMacro(ComputeDistortion, bool);
  vtkGetMacro(ComputeDistortion, bool);
  vtkBooleanMacro(ComputeDistortion, bool);

protected:
  vtkApplyTransformation();
  void PassCoordinateSystem(transformfit::Run& run) const override;
  const char* GetSecondInputName() const override { return "Fit"; }
  bool TakesPoints(int port) const override { return port == 0; }
  std::vector<double> FindOwnTimeSteps(vtkInformationVector** inputVector) override;
  void Execute(transformfit::Run& run) override;

private:
  /// `GroupArray`, or else the array that the Fit was grouped by, if the blocks have it.
  std::string FindGroupArray(transformfit::Run& run, const transformfit::Blocks& blocks) const;
  void ApplyRows(transformfit::Run& run, const std::vector<transformfit::Trajectory>& rows);
  /// Without a matrix, it applies the Fit's warp.
  void ApplyToAll(transformfit::Run& run, std::optional<transformfit::StoredMap> stored);

  std::string GroupArray;
  bool Invert = false;
  bool ComputeUncertainty = false;
  bool ComputeCovariance = true;
  bool ComputeDistortion = false;
};
