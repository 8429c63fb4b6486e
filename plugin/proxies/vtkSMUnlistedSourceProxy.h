#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMSourceProxy.h>

/// A plain source proxy. ParaView writes no help page for an XML tag that it does not know.
class TRANSFORMFITPROXIES_EXPORT vtkSMUnlistedSourceProxy : public vtkSMSourceProxy {
public:
  static vtkSMUnlistedSourceProxy* New();
  vtkTypeMacro(vtkSMUnlistedSourceProxy, vtkSMSourceProxy);
  void PrintSelf(ostream& os, vtkIndent indent) override;
};
