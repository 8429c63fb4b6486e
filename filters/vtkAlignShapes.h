#pragma once

#include "vtkMoveBlocksAlgorithm.h"

/// Generalised Procrustes analysis. Output 0 has the specimens moved, output 1 is their mean with
/// its principal modes, output 2 is a table of the specimens, and output 3 the table of fits.
class TRANSFORMFITFILTERS_EXPORT vtkAlignShapes : public vtkMoveBlocksAlgorithm {
public:
  static vtkAlignShapes* New();
  vtkTypeMacro(vtkAlignShapes, vtkMoveBlocksAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Transformations { Rigid = 1, Euclidean };
  /// `Euclidean` brings each specimen to unit centroid size. Default: `Euclidean`.
  vtkSetClampMacro(Transformation, int, Rigid, Euclidean);
  vtkGetMacro(Transformation, int);

  /// The point array by which the points correspond. Default: none, for their order.
  void SetIdArray(int, int, int, int, const char* name) { this->SetArrayName(this->IdArray, name); }

  /// How many modes the mean gets as point arrays, or 0 for all. Default: 0.
  vtkSetClampMacro(NumberOfModes, int, 0, VTK_INT_MAX);
  vtkGetMacro(NumberOfModes, int);

protected:
  vtkAlignShapes();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  int Transformation = Euclidean;
  std::string IdArray;
  int NumberOfModes = 0;
};
