#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMDomain.h>

/// Keeps green within the tolerance after a state has been loaded. A domain is the one hook that
/// also exists there.
class TRANSFORMFITPROXIES_EXPORT vtkSMDeviationColoursDomain : public vtkSMDomain {
public:
  static vtkSMDeviationColoursDomain* New();
  vtkTypeMacro(vtkSMDeviationColoursDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;
};
