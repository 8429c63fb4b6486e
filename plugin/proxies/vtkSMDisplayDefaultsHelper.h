#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMProxyInitializationHelper.h>

/// Sets how a new filter is first shown. ParaView would draw vertices two pixels wide, points
/// without cells not at all, and lines of text centred. A loaded state keeps its own settings.
class TRANSFORMFITPROXIES_EXPORT vtkSMDisplayDefaultsHelper
    : public vtkSMProxyInitializationHelper {
public:
  static vtkSMDisplayDefaultsHelper* New();
  vtkTypeMacro(vtkSMDisplayDefaultsHelper, vtkSMProxyInitializationHelper);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* hint, vtkMTimeType time) override;
};
