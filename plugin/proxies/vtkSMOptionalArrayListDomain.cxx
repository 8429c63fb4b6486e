#include "vtkSMOptionalArrayListDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMOptionalArrayListDomain);

int vtkSMOptionalArrayListDomain::SetDefaultValues(vtkSMProperty* property,
                                                   bool useUncheckedValues) {
  constexpr unsigned int arrayNameElement = 4;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(arrayNameElement, "None");
  return 1;
}
