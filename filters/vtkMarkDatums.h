#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Gives the surface of its input a cell array with the number of the datum that each face is.
class TRANSFORMFITFILTERS_EXPORT vtkMarkDatums : public vtkTransformFitAlgorithm {
public:
  static vtkMarkDatums* New();
  vtkTypeMacro(vtkMarkDatums, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Four numbers for each mark: x, y and z of a point on a face, and its datum or 0.
  void AddMarkValue(double value);
  void ClearMarks();

  /// In degrees. A face ends at a sharper edge. Default: 25.
  vtkSetClampMacro(FeatureAngle, double, 0, 180);
  vtkGetMacro(FeatureAngle, double);

protected:
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<double> Marks;
  double FeatureAngle = 25;
};
