#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMArrayListDomain.h>

/// A list of arrays that starts at "None", or with none ticked. ParaView's own picks an array of
/// the input, which would make any array an id or a weight unasked.
class TRANSFORMFITPROXIES_EXPORT vtkSMOptionalArrayListDomain : public vtkSMArrayListDomain {
public:
  static vtkSMOptionalArrayListDomain* New();
  vtkTypeMacro(vtkSMOptionalArrayListDomain, vtkSMArrayListDomain);

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;
};
