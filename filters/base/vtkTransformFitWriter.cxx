#include "vtkTransformFitWriter.h"

#include "base/PythonErrors.h"
#include "data/input/CoordinateSystems.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace transformfit;

vtkTransformFitWriter::vtkTransformFitWriter() {
  this->CoordinateSystem = autoSystem;
  this->SetNumberOfOutputPorts(0);
}

void vtkTransformFitWriter::Write() {
  this->Modified();
  this->Update();
  // A writer has no output whose Status a script could read.
  if (this->HasFailed()) {
    raiseInCallingScript(this->GetReport());
  }
}

int vtkTransformFitWriter::RequestUpdateExtent(vtkInformation* request,
                                               vtkInformationVector** inputVector,
                                               vtkInformationVector* outputVector) {
  // Asked for the whole, every rank would fit its own copy of all the points.
  const PipelineExecutor ranks(*this);
  vtkInformation* input = inputVector[0]->GetInformationObject(0);
  input->Set(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER(), ranks.rank());
  input->Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES(), ranks.rankCount());
  return this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
}

void vtkTransformFitWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
