#pragma once

#include "vtkTransformFitAlgorithm.h"

namespace transformfit {
struct OutputSettings;
}

/// A filter whose first output is its first input, moved.
class TRANSFORMFITFILTERS_EXPORT vtkMoveGeometryAlgorithm : public vtkTransformFitAlgorithm {
public:
  vtkTypeMacro(vtkMoveGeometryAlgorithm, vtkTransformFitAlgorithm);

  vtkSetMacro(TransformAllInputVectors, bool);
  vtkGetMacro(TransformAllInputVectors, bool);

  /// 0 double, 1 single, 2 the same as the input.
  vtkSetClampMacro(OutputPointsPrecision, int, 0, 2);
  vtkGetMacro(OutputPointsPrecision, int);

protected:
  transformfit::OutputSettings GetOutputSettings() const;
  int GetOutputType(int port, vtkDataObject* input) const override;

private:
  bool TransformAllInputVectors = true;
  int OutputPointsPrecision = 0;
};
