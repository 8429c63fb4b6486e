#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMInputArrayDomain.h>

/// Says which of an input's arrays the panel lists. It is ParaView's own domain by another name,
/// since the help page would say of that one that the input must have such an array.
class TRANSFORMFITPROXIES_EXPORT vtkSMOptionalArraysDomain : public vtkSMInputArrayDomain {
public:
  static vtkSMOptionalArraysDomain* New();
  vtkTypeMacro(vtkSMOptionalArraysDomain, vtkSMInputArrayDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;
};
