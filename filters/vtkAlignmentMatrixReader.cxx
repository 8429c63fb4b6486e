#include "vtkAlignmentMatrixReader.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkAlignmentMatrixReader);

void vtkAlignmentMatrixReader::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
