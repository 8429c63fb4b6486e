#include "vtkRegisterPointClouds.h"

#include "base/Printing.h"
#include "base/Registering.h"
#include "core/Summary.h"
#include "data/Fields.h"
#include "data/results/StoredMap.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkRegisterPointClouds);

vtkRegisterPointClouds::vtkRegisterPointClouds() {
  this->SetNumberOfInputPorts(3);
  this->Transformation = Rigid;
}

int vtkRegisterPointClouds::FillInputPortInformation(int port, vtkInformation* info) {
  if (port == 2) {
    info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  }
  return this->Superclass::FillInputPortInformation(port, info);
}

void vtkRegisterPointClouds::Execute(Run& run) {
  RegistrationOptions options{static_cast<Family>(this->Transformation),
                              static_cast<Axis>(this->RotationAxis),
                              this->Start == AutomaticStart,
                              std::nullopt,
                              this->MaximumDistance,
                              this->AllowMirror,
                              this->KnownScale};
  int dimension = this->GetRequestedDimension();
  if (run.inputs[2]) {
    options.initialFit = StoredMap::read(run.executor, *run.inputs[2], "InitialFit").map;
    dimension = dimension == 0 && options.initialFit->dimension == 3 ? 3 : dimension;
  }

  MovedData moved(run, this->Output);
  const Registration result =
      registerInputs(run, moved, options, dimension, this->ComputeResiduals, this->WeightArray);
  moved.finish(result.description.map);
  addText(*run.fields, "Summary", summarise(result));
}

void vtkRegisterPointClouds::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Start", this->Start);
  printProperty(os, indent, "MaximumDistance", this->MaximumDistance);
  printProperty(os, indent, "AllowMirror", this->AllowMirror);
  printProperty(os, indent, "KnownScale", this->KnownScale);
  printProperty(os, indent, "WeightArray", this->WeightArray);
}
