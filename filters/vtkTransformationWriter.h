#pragma once

#include "vtkTransformFitFileAlgorithm.h"

/// Writes the input's `TransformationMatrix`: as an ITK transform if the name ends in .tfm, else as
/// plain text. A .txt name that does not end in .xfm.txt goes to ParaView's CSV writer, as it would
/// without the plugin.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationWriter : public vtkTransformFitFileAlgorithm {
public:
  static vtkTransformationWriter* New();
  vtkTypeMacro(vtkTransformationWriter, vtkTransformFitFileAlgorithm);

  void Write();

protected:
  vtkTransformationWriter();
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                          vtkInformationVector* outputVector) override;
  void Execute(transformfit::Run& run) override;
};
