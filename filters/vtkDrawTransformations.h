#pragma once

#include "vtkTransformFitAlgorithm.h"

/// A table of transformations that the pairs of the fit in its input support.
class TRANSFORMFITFILTERS_EXPORT vtkDrawTransformations : public vtkTransformFitAlgorithm {
public:
  static vtkDrawTransformations* New();
  vtkTypeMacro(vtkDrawTransformations, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The number of draws. Default: 4000.
  vtkSetMacro(Count, int);
  vtkGetMacro(Count, int);

  /// The same seed gives the same result. Default: 0.
  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

protected:
  bool TakesPoints(int /*port*/) const override { return false; }
  void Execute(transformfit::Run& run) override;

private:
  int Count = 4000;
  int RandomSeed = 0;
};
