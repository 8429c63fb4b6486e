#pragma once

#include "vtkTransformFitWriter.h"

/// Writes the input's `TransformationMatrix`: as an ITK transform, a world file or plain text, by
/// the name. A .txt name that does not end in .xfm.txt goes to ParaView's CSV writer, as it would
/// without the plugin.
class TRANSFORMFITFILTERS_EXPORT vtkTransformationWriter : public vtkTransformFitWriter {
public:
  static vtkTransformationWriter* New();
  vtkTypeMacro(vtkTransformationWriter, vtkTransformFitWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  void Execute(transformfit::Run& run) override;
};
