#pragma once

#include "vtkTransformFitAlgorithm.h"

#include <vector>

/// A 4x4 matrix, given by rows, as a `Fit` for vtkApplyTransformation.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationMatrix : public vtkTransformFitAlgorithm {
public:
  static vtkTransformationMatrix* New();
  vtkTypeMacro(vtkTransformationMatrix, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Row by row, since ParaView shows only such a property as a grid. Default: the identity.
  void AddRow(double x, double y, double z, double w);
  void ClearRows();

  /// 3, or 2 to leave out the third row and column. Default: 3.
  vtkSetClampMacro(Dimension, int, 2, 3);
  vtkGetMacro(Dimension, int);

protected:
  vtkTransformationMatrix();
  void Execute(transformfit::Run& run) override;

private:
  int Dimension = 3;
  std::vector<double> Entries{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
};
