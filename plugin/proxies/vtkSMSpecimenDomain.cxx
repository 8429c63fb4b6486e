#include "vtkSMSpecimenDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>

#include <string_view>

vtkStandardNewMacro(vtkSMSpecimenDomain);

int vtkSMSpecimenDomain::LoadState(vtkPVXMLElement* domainElement, vtkSMProxyLocator* locator) {
  // A property loads its domains before its values.
  vtkPVXMLElement* property = domainElement->GetParent();
  vtkPVXMLElement* proxy = property ? property->GetParent() : nullptr;
  bool isOld = proxy != nullptr;
  for (unsigned int i = 0; isOld && i < proxy->GetNumberOfNestedElements(); ++i) {
    isOld = std::string_view(proxy->GetNestedElement(i)->GetAttributeOrEmpty("name")) !=
            "SpecimenColumn";
  }
  vtkPVXMLElement* value = isOld ? property->FindNestedElementByName("Element") : nullptr;
  if (value && std::string_view(value->GetAttributeOrEmpty("value")) == "0") {
    value->SetAttribute("value", "-1");
  }
  return this->Superclass::LoadState(domainElement, locator);
}

void vtkSMSpecimenDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
