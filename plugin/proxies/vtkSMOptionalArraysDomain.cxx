#include "vtkSMOptionalArraysDomain.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMOptionalArraysDomain);

void vtkSMOptionalArraysDomain::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
