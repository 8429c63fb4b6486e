#pragma once

#include "TransformFitFiltersModule.h"

#include <vtkPolyDataAlgorithm.h>

/// The points of a dataset as vertices with normals, for drawing. Estimated normals may point to
/// either side. Each block and rank works alone.
class TRANSFORMFITFILTERS_EXPORT vtkShadeCloud : public vtkPolyDataAlgorithm {
public:
  static vtkShadeCloud* New();
  vtkTypeMacro(vtkShadeCloud, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  static constexpr const char* NormalsName = "ShadingNormals";

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;
};
