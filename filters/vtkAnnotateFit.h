#pragma once

#include "TransformFitFiltersModule.h"

#include <vtkTableAlgorithm.h>

/// A table of one cell for ParaView's text representation: the input's summary and warnings, or
/// its error. The table carries the input's field data, which makes it the cheap way to fetch that.
class TRANSFORMFITFILTERS_EXPORT vtkAnnotateFit : public vtkTableAlgorithm {
public:
  static vtkAnnotateFit* New();
  vtkTypeMacro(vtkAnnotateFit, vtkTableAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;
};
