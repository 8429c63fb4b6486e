#pragma once

#include "vtkTransformFitAlgorithm.h"

/// Two principal components of the scores of vtkAlignShapes as geometry. Output 0 has a point for
/// each specimen, output 1 the axes, and output 2 the labels of both.
class TRANSFORMFITFILTERS_EXPORT vtkScorePlot : public vtkTransformFitAlgorithm {
public:
  static vtkScorePlot* New();
  vtkTypeMacro(vtkScorePlot, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The components along x and y, counted from 1. Default: 1 and 2.
  vtkSetClampMacro(XComponent, int, 1, VTK_INT_MAX);
  vtkGetMacro(XComponent, int);
  vtkSetClampMacro(YComponent, int, 1, VTK_INT_MAX);
  vtkGetMacro(YComponent, int);

protected:
  vtkScorePlot();
  bool TakesPoints(int /*port*/) const override { return false; }
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  int XComponent = 1;
  int YComponent = 2;
};
