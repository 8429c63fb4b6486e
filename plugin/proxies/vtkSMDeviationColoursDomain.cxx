#include "vtkSMDeviationColoursDomain.h"

#include "DeviationColours.h"

#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

vtkStandardNewMacro(vtkSMDeviationColoursDomain);

int vtkSMDeviationColoursDomain::ReadXMLAttributes(vtkSMProperty* property,
                                                   vtkPVXMLElement* element) {
  if (auto* filter = vtkSMSourceProxy::SafeDownCast(property->GetParent());
      filter && filter->GetSessionProxyManager() &&
      filter->GetSessionProxyManager()->GetInLoadXMLState()) {
    keepLoadedDeviationColours(*filter);
  }
  return this->Superclass::ReadXMLAttributes(property, element);
}

void vtkSMDeviationColoursDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
