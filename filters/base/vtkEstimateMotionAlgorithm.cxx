#include "vtkEstimateMotionAlgorithm.h"

#include "base/Printing.h"
#include "base/TargetSteps.h"

#include <vtkInformationVector.h>

using namespace transformfit;

vtkEstimateMotionAlgorithm::vtkEstimateMotionAlgorithm() : Steps(std::make_unique<TargetSteps>()) {}

vtkEstimateMotionAlgorithm::~vtkEstimateMotionAlgorithm() = default;

void vtkEstimateMotionAlgorithm::RequestInputs(const Request& request,
                                               vtkInformationVector** inputVector) {
  vtkInformation* target = inputVector[1]->GetInformationObject(0);
  if (!target) {
    this->Superclass::RequestInputs(request, inputVector);
    return;
  }
  const Request ofTarget = this->Steps->prepare(
      {static_cast<TargetTime::Mode>(this->TargetTime), this->TargetTimeValue}, request, *target);
  // Without a time of their own, the other inputs would stay at the step that was fetched ahead.
  Request ofOthers = request;
  ofOthers.time = this->Steps->currentTime();
  this->Superclass::RequestInputs(ofOthers, inputVector);
  ofTarget.putOn(*target);
}

void vtkEstimateMotionAlgorithm::Prepare(Run& run, vtkInformationVector** inputVector) {
  this->Superclass::Prepare(run, inputVector);
  if (vtkInformation* target = inputVector[1]->GetInformationObject(0)) {
    this->Steps->supply(static_cast<TargetTime::Mode>(this->TargetTime),
                        *inputVector[0]->GetInformationObject(0), *target, run);
  }
}

int vtkEstimateMotionAlgorithm::GetRequestedDimension() const {
  const bool turns = this->Transformation == Rigid || this->Transformation == Euclidean ||
                     this->Transformation == ScaledAxes;
  return this->Dimension == 0 && turns && this->RotationAxis != AnyAxis ? 3 : this->Dimension;
}

void vtkEstimateMotionAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Transformation", this->Transformation);
  printProperty(os, indent, "RotationAxis", this->RotationAxis);
  printProperty(os, indent, "Dimension", this->Dimension);
  printProperty(os, indent, "ComputeResiduals", this->ComputeResiduals);
  printProperty(os, indent, "TargetTime", this->TargetTime);
  printProperty(os, indent, "TargetTimeValue", this->TargetTimeValue);
}
