#include "vtkSMFitResultDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMFitResultDomain);

int vtkSMFitResultDomain::IsInDomain(vtkSMProperty* property) {
  vtkSMUncheckedPropertyHelper input(property);
  auto* source = input.GetNumberOfElements() > 0
                     ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())
                     : nullptr;
  if (!source) {
    return NOT_IN_DOMAIN;
  }
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const auto has = [data](const char* name) {
    return data->GetArrayInformation(name, vtkDataObject::FIELD) != nullptr;
  };
  const bool hasFailed = has("Status") && !has("Summary");
  return has("TransformationMatrix") || has("WarpPolynomial") || hasFailed ? IN_DOMAIN
                                                                           : NOT_IN_DOMAIN;
}

void vtkSMFitResultDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
