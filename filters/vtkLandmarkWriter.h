#pragma once

#include "vtkTransformFitWriter.h"

/// Writes points with their labels: as Slicer markups if the name ends in .json, else as CSV.
class TRANSFORMFITFILTERS_EXPORT vtkLandmarkWriter : public vtkTransformFitWriter {
public:
  static vtkLandmarkWriter* New();
  vtkTypeMacro(vtkLandmarkWriter, vtkTransformFitWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  void Execute(transformfit::Run& run) override;
};
