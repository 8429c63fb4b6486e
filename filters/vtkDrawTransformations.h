#pragma once

#include "vtkTransformFitAlgorithm.h"

/// A table of transformations that the pairs of the fit in its input support.
class TRANSFORMFITFILTERS_EXPORT vtkDrawTransformations : public vtkTransformFitAlgorithm {
public:
  static vtkDrawTransformations* New();
  vtkTypeMacro(vtkDrawTransformations, vtkTransformFitAlgorithm);

  vtkSetMacro(Count, int);
  vtkGetMacro(Count, int);

  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  void Execute(transformfit::Run& run) override;

private:
  int Count = 4000;
  int RandomSeed = 0;
};
