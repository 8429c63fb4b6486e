#include "vtkMoveGeometryAlgorithm.h"

#include "data/moving/MovedData.h"

using namespace transformfit;

OutputSettings vtkMoveGeometryAlgorithm::GetOutputSettings() const {
  return {static_cast<OutputSettings::Precision>(this->OutputPointsPrecision),
          this->TransformAllInputVectors};
}

int vtkMoveGeometryAlgorithm::GetOutputType(int port, vtkDataObject* input) const {
  if (port > 0) {
    return VTK_TABLE;
  }
  return input ? MovedData::outputTypeFor(*input) : VTK_POLY_DATA;
}
