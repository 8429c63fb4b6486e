#pragma once

#include "vtkTransformFitWriter.h"

/// Writes points with their labels: as Slicer markups if the name ends in .json, else as CSV.
class TRANSFORMFITFILTERS_EXPORT vtkLandmarkWriter : public vtkTransformFitWriter {
public:
  static vtkLandmarkWriter* New();
  vtkTypeMacro(vtkLandmarkWriter, vtkTransformFitWriter);

protected:
  void Execute(transformfit::Run& run) override;
};
