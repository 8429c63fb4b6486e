#include "vtkMoveGeometryAlgorithm.h"

#include "base/Printing.h"
#include "base/Readers.h"
#include "base/Request.h"
#include "data/moving/MovedData.h"
#include "data/results/AlignmentRecords.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace transformfit;
using Pipeline = vtkStreamingDemandDrivenPipeline;

template <typename Value>
void vtkMoveGeometryAlgorithm::Change(Value& setting, Value value) {
  if (setting != value) {
    setting = std::move(value);
    this->Modified();
  }
}

void vtkMoveGeometryAlgorithm::SetTransformAllInputVectors(bool turnsAll) {
  this->Change(this->Output.turnsAllArrays, turnsAll);
}

void vtkMoveGeometryAlgorithm::AddUnturnedArray(const char* name) {
  this->AddName(this->Output.unturnedArrays, name);
}

void vtkMoveGeometryAlgorithm::ClearUnturnedArrays() {
  this->ClearNames(this->Output.unturnedArrays);
}

void vtkMoveGeometryAlgorithm::AddArrayRoleText(const char* text) {
  this->Output.arrayRoles.emplace_back(text ? text : "");
  this->Modified();
}

void vtkMoveGeometryAlgorithm::ClearArrayRoles() {
  this->Change(this->Output.arrayRoles, {});
}

void vtkMoveGeometryAlgorithm::SetVectorLengths(int lengths) {
  this->Change(this->Output.keepsVectorLengths, lengths != 0);
}

void vtkMoveGeometryAlgorithm::SetOutputPointsPrecision(int precision) {
  this->Change(this->Output.precision,
               static_cast<OutputSettings::Precision>(std::clamp(precision, 0, 2)));
}

void vtkMoveGeometryAlgorithm::SetImageOutput(int images) {
  this->Change(this->Output.images, static_cast<OutputSettings::Images>(std::clamp(images, 0, 2)));
}

void vtkMoveGeometryAlgorithm::SetInterpolation(int interpolation) {
  this->Change(this->Output.interpolation,
               static_cast<OutputSettings::Interpolation>(std::clamp(interpolation, 0, 1)));
}

int vtkMoveGeometryAlgorithm::GetOutputType(int port, vtkDataObject* input) const {
  if (port > 0) {
    return VTK_TABLE;
  }
  return input ? MovedData::outputTypeFor(*input, this->Output) : VTK_POLY_DATA;
}

void vtkMoveGeometryAlgorithm::Prepare(Run& run, vtkInformationVector** inputVector) {
  run.announcedSizes = this->AnnouncedSizes;
  vtkInformation& input = *inputVector[0]->GetInformationObject(0);
  run.provenance = provenanceOf(run.executor, input);
  run.time = Request::on(input).time;
  noteEarlierMove(run);
}

int vtkMoveGeometryAlgorithm::RequestInformation(vtkInformation* request,
                                                 vtkInformationVector** inputVector,
                                                 vtkInformationVector* outputVector) {
  this->Superclass::RequestInformation(request, inputVector, outputVector);
  this->AnnouncedSizes.reset();
  vtkInformation* output = outputVector->GetInformationObject(0);
  if (!vtkDataObject::GetData(output)->IsA("vtkImageData")) {
    return 1;
  }

  // Filters and writers downstream size themselves by these, before any data flow.
  Run rehearsal(*this);
  this->Rehearse(rehearsal, inputVector, outputVector);
  Lattice lattice;
  output->Get(Pipeline::WHOLE_EXTENT(), lattice.extent.data());
  lattice = rehearsal.movedImage.value_or(lattice);
  this->AnnouncedSizes = {lattice.size(0), lattice.size(1), lattice.size(2)};
  if (this->Output.images == OutputSettings::Resampled) {
    lattice.extent = {0, lattice.size(0) - 1, 0, lattice.size(1) - 1, 0, lattice.size(2) - 1};
    output->Set(Pipeline::WHOLE_EXTENT(), lattice.extent.data(), 6);
  }
  output->Set(vtkDataObject::ORIGIN(), lattice.origin.data(), 3);
  output->Set(vtkDataObject::SPACING(), lattice.spacing.data(), 3);
  output->Set(vtkDataObject::DIRECTION(), Matrix3(lattice.direction.transpose()).data(), 9);
  return 1;
}

void vtkMoveGeometryAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "TransformAllInputVectors", this->GetTransformAllInputVectors());
  printProperty(os, indent, "OutputPointsPrecision", this->GetOutputPointsPrecision());
  printProperty(os, indent, "ImageOutput", this->GetImageOutput());
  printProperty(os, indent, "Interpolation", this->GetInterpolation());
  printProperty(os, indent, "UnturnedArrays", this->Output.unturnedArrays);
  printProperty(os, indent, "ArrayRoles", this->Output.arrayRoles);
  printProperty(os, indent, "VectorLengths", this->GetVectorLengths());
}
