#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMDomain.h>

/// Keeps its property at the names that the connections of an input have in the pipeline.
/// ParaView's own domain only sets them once, and they would be wrong after Change Input.
class TRANSFORMFITPROXIES_EXPORT vtkSMInputNamesDomain : public vtkSMDomain {
public:
  static vtkSMInputNamesDomain* New();
  vtkTypeMacro(vtkSMInputNamesDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void Update(vtkSMProperty* requestingProperty) override;
  int SetDefaultValues(vtkSMProperty* property, bool useUnchecked) override;
};
