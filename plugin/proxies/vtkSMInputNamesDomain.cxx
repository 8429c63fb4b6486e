#include "vtkSMInputNamesDomain.h"

#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>

vtkStandardNewMacro(vtkSMInputNamesDomain);

void vtkSMInputNamesDomain::Update(vtkSMProperty* /*requestingProperty*/) {
  this->SetDefaultValues(this->GetProperty(), false);
}

int vtkSMInputNamesDomain::SetDefaultValues(vtkSMProperty* property, bool /*useUnchecked*/) {
  const vtkSMPropertyHelper inputs(this->GetRequiredProperty("Input"));
  std::vector<std::string> names;
  for (unsigned int i = 0; i < inputs.GetNumberOfElements(); ++i) {
    vtkSMProxy* input = inputs.GetAsProxy(i);
    const char* name =
        input ? input->GetSessionProxyManager()->GetProxyName("sources", input) : nullptr;
    if (!name) {
      return 0; // A state that is being loaded has the names itself.
    }
    names.emplace_back(name);
  }
  return names.empty() ? 0 : vtkSMStringVectorProperty::SafeDownCast(property)->SetElements(names);
}

void vtkSMInputNamesDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
