#include "vtkTransformFitFileAlgorithm.h"

#include "base/Printing.h"

using namespace transformfit;

void vtkTransformFitFileAlgorithm::SetFileName(const char* fileName) {
  const std::string name = fileName ? fileName : "";
  if (name != this->FileName) {
    this->FileName = name;
    this->Modified();
  }
}

void vtkTransformFitFileAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "CoordinateSystem", this->CoordinateSystem);
  printProperty(os, indent, "ImageHeight", this->ImageHeight);
  printProperty(os, indent, "ImageReader", this->ImageReader);
  printProperty(os, indent, "FileName", this->FileName);
}
