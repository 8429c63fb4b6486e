#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMDomain.h>

/// Admits only inputs that carry a matrix or the plugin's status, so that the matrix writer does
/// not claim `.txt` for other data. A failed fit is admitted, to get an error instead of an empty
/// table over an existing matrix file.
class TRANSFORMFITPROXIES_EXPORT vtkSMFitResultDomain : public vtkSMDomain {
public:
  static vtkSMFitResultDomain* New();
  vtkTypeMacro(vtkSMFitResultDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  int IsInDomain(vtkSMProperty* property) override;
};
