#include "vtkSMOptionalArrayListDomain.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

vtkStandardNewMacro(vtkSMOptionalArrayListDomain);

vtkPVDataInformation* vtkSMOptionalArrayListDomain::GetInputDataInformation(const char* function,
                                                                            unsigned int index) {
  vtkPVDataInformation* data = this->Superclass::GetInputDataInformation(function, index);
  return data ? data : this->NoData.Get();
}

int vtkSMOptionalArrayListDomain::ReadXMLAttributes(vtkSMProperty* property,
                                                    vtkPVXMLElement* element) {
  this->TakesCells = element->GetAttribute("takes_cells") != nullptr;
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMOptionalArrayListDomain::SetDefaultValues(vtkSMProperty* property,
                                                   bool useUncheckedValues) {
  // ParaView does not update the domain while an optional input is unset.
  this->Update(property);
  constexpr unsigned int arrayNameElement = 4;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  if (property->GetRepeatable()) {
    helper.SetNumberOfElements(0);
  } else {
    helper.Set(arrayNameElement, this->GetNoneString());
  }
  return 1;
}

bool vtkSMOptionalArrayListDomain::IsFilteredArray(vtkPVDataInformation* /*info*/, int association,
                                                   const char* /*name*/) {
  // A single choice is an array of points, which a table has as a column.
  return !this->GetProperty()->GetRepeatable() && association != vtkDataObject::POINT &&
         association != vtkDataObject::ROW &&
         !(this->TakesCells && association == vtkDataObject::CELL);
}

void vtkSMOptionalArrayListDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
