#include "vtkSMRefreshAfterUpdateDomain.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

vtkStandardNewMacro(vtkSMRefreshAfterUpdateDomain);

int vtkSMRefreshAfterUpdateDomain::ReadXMLAttributes(vtkSMProperty* property,
                                                     vtkPVXMLElement* element) {
  if (vtkSMProxy* proxy = property->GetParent()) {
    proxy->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMRefreshAfterUpdateDomain::Refresh);
  }
  return this->Superclass::ReadXMLAttributes(property, element);
}

void vtkSMRefreshAfterUpdateDomain::Refresh() {
  this->GetProperty()->GetParent()->UpdatePropertyInformation(this->GetProperty());
}

void vtkSMRefreshAfterUpdateDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
