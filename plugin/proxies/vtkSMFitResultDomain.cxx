#include "vtkSMFitResultDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <algorithm>
#include <iterator>
#include <sstream>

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
  const auto has = [data](const std::string& name) {
    return data->GetArrayInformation(name.c_str(), vtkDataObject::FIELD) ||
           data->GetArrayInformation(name.c_str(), vtkDataObject::POINT) ||
           data->GetArrayInformation(name.c_str(), vtkDataObject::ROW);
  };
  const char* port = source->GetOutputPortName(input.GetOutputPort());
  const bool hasFailed = data->GetArrayInformation("Status", vtkDataObject::FIELD) &&
                         !has("Summary") &&
                         (this->FailedPort.empty() || (port && this->FailedPort == port));
  return hasFailed || std::any_of(this->Arrays.begin(), this->Arrays.end(), has) ? IN_DOMAIN
                                                                                 : NOT_IN_DOMAIN;
}

int vtkSMFitResultDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  std::istringstream names(
      element->GetAttributeOrDefault("arrays", "TransformationMatrix WarpPolynomial"));
  this->Arrays.assign(std::istream_iterator<std::string>(names), {});
  this->FailedPort = element->GetAttributeOrEmpty("failed_port");
  return this->Superclass::ReadXMLAttributes(property, element);
}

void vtkSMFitResultDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
