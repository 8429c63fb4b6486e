#include "vtkRegisterPointClouds.h"

#include "base/Printing.h"
#include "base/Registering.h"
#include "core/Register.h"
#include "data/Fields.h"
#include "data/results/StoredMap.h"
#include "data/results/StoredWarp.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkRegisterPointClouds);

vtkRegisterPointClouds::vtkRegisterPointClouds() {
  this->SetNumberOfInputPorts(3);
  this->Transformation = Rigid;
}

void vtkRegisterPointClouds::Execute(Run& run) {
  RegistrationOptions options;
  options.family = static_cast<Family>(this->Transformation);
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.triesOtherStarts = this->Start == AutomaticStart;
  options.maximumDistance = this->MaximumDistance;
  options.allowsMirror = this->AllowMirror;
  options.knownScale = this->KnownScale;
  options.bends = this->Transformation == ThinPlate;
  options.stiffness = this->Stiffness;
  int dimension = this->GetRequestedDimension();
  if (vtkDataObject* initial = run.inputs[2]) {
    if (holdsWarp(run.executor, *initial)) {
      options.initialWarp = readWarp(run.executor, *initial, "InitialFit");
    } else {
      options.initialFit = StoredMap::read(run.executor, *initial, "InitialFit").map;
    }
    const Map& map = options.initialWarp ? options.initialWarp->map() : *options.initialFit;
    dimension = dimension == 0 && map.dimension == 3 ? 3 : dimension;
  }

  MovedData moved(run, this->Output);
  const Registration result =
      registerInputs(run, moved, options, dimension, this->ComputeResiduals, this->WeightArray);
  addText(*run.fields, "Summary", summarise(result));
}

void vtkRegisterPointClouds::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Start", this->Start);
  printProperty(os, indent, "MaximumDistance", this->MaximumDistance);
  printProperty(os, indent, "AllowMirror", this->AllowMirror);
  printProperty(os, indent, "KnownScale", this->KnownScale);
  printProperty(os, indent, "Stiffness", this->Stiffness);
  printProperty(os, indent, "WeightArray", this->WeightArray);
}
