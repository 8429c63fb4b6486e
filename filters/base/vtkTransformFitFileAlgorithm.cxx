#include "vtkTransformFitFileAlgorithm.h"

void vtkTransformFitFileAlgorithm::SetFileName(const char* fileName) {
  const std::string name = fileName ? fileName : "";
  if (name != this->FileName) {
    this->FileName = name;
    this->Modified();
  }
}
