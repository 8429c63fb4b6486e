#pragma once

#include "vtkMoveBlocksAlgorithm.h"

/// Lays many scans on each other. Output 0 has them moved, output 1 is a table of their links, and
/// output 2 the table of fits.
class TRANSFORMFITFILTERS_EXPORT vtkRegisterScans : public vtkMoveBlocksAlgorithm {
public:
  static vtkRegisterScans* New();
  vtkTypeMacro(vtkRegisterScans, vtkMoveBlocksAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Starts { AutomaticStart, AsPlaced };
  /// Whether every pose is searched, or only the placements are refined. Default: `AutomaticStart`.
  vtkSetClampMacro(Start, int, AutomaticStart, AsPlaced);
  vtkGetMacro(Start, int);

  enum Axes { X, Y, Z, AnyAxis };
  /// The one axis about which the scans may turn. Default: `AnyAxis`.
  vtkSetClampMacro(RotationAxis, int, X, AnyAxis);
  vtkGetMacro(RotationAxis, int);

protected:
  vtkRegisterScans();
  void Execute(transformfit::Run& run) override;

private:
  int Start = AutomaticStart;
  int RotationAxis = AnyAxis;
};
