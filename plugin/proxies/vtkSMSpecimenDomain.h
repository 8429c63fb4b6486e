#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMIntRangeDomain.h>

/// The range of a reader's Specimen. In a state of 1.2 or before, a 0 read all rows of a long
/// table, so it is loaded as -1.
class TRANSFORMFITPROXIES_EXPORT vtkSMSpecimenDomain : public vtkSMIntRangeDomain {
public:
  static vtkSMSpecimenDomain* New();
  vtkTypeMacro(vtkSMSpecimenDomain, vtkSMIntRangeDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  int LoadState(vtkPVXMLElement* domainElement, vtkSMProxyLocator* locator) override;
};
