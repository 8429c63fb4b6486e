#include "vtkEstimateMotionAlgorithm.h"

int vtkEstimateMotionAlgorithm::GetRequestedDimension() const {
  const bool turns = this->Transformation == Rigid || this->Transformation == Euclidean;
  return this->Dimension == 0 && turns && this->RotationAxis != AnyAxis ? 3 : this->Dimension;
}
