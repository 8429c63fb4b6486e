#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMDomain.h>

/// Keeps an information property current. ParaView reads those before a filter runs, so the panel
/// would show the run before. A domain is the one hook that also exists in a loaded state.
class TRANSFORMFITPROXIES_EXPORT vtkSMRefreshAfterUpdateDomain : public vtkSMDomain {
public:
  static vtkSMRefreshAfterUpdateDomain* New();
  vtkTypeMacro(vtkSMRefreshAfterUpdateDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  void Refresh();
};
