#include "vtkSMOptionalArrayListDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMOptionalArrayListDomain);

int vtkSMOptionalArrayListDomain::SetDefaultValues(vtkSMProperty* property,
                                                   bool useUncheckedValues) {
  constexpr unsigned int arrayNameElement = 4;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  if (property->GetRepeatable()) {
    helper.SetNumberOfElements(0);
  } else {
    helper.Set(arrayNameElement, "None");
  }
  return 1;
}
