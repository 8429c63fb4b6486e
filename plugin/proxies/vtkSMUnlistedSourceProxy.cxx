#include "vtkSMUnlistedSourceProxy.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMUnlistedSourceProxy);

void vtkSMUnlistedSourceProxy::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
