#include "vtkSMOptionalArraysDomain.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMOptionalArraysDomain);
