#pragma once

#include "vtkMoveGeometryAlgorithm.h"

#include <memory>

namespace transformfit {
class TargetSteps;
}

/// Makes one dataset straight, by its principal axes or by its largest plane.
class TRANSFORMFITFILTERS_EXPORT vtkAlignToAxes : public vtkMoveGeometryAlgorithm {
public:
  static vtkAlignToAxes* New();
  vtkTypeMacro(vtkAlignToAxes, vtkMoveGeometryAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Features { PrincipalAxes, Plane };
  /// What is put on the axes. Default: `PrincipalAxes`.
  vtkSetClampMacro(AlignBy, int, PrincipalAxes, Plane);
  vtkGetMacro(AlignBy, int);

  /// A point array, in which 0 leaves a point out. Default: none.
  void SetWeightArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->WeightArray, name);
  }

protected:
  vtkAlignToAxes();
  ~vtkAlignToAxes() override;

  void RequestInputs(const transformfit::Request& request,
                     vtkInformationVector** inputVector) override;
  void Execute(transformfit::Run& run) override;

private:
  int AlignBy = PrincipalAxes;
  std::string WeightArray;
  std::unique_ptr<transformfit::TargetSteps> Steps;
};
