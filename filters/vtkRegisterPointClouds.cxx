#include "vtkRegisterPointClouds.h"

#include "base/Printing.h"
#include "base/Registering.h"
#include "core/Register.h"
#include "data/Fields.h"
#include "data/results/StoredFits.h"
#include "data/results/StoredMap.h"
#include "data/results/StoredWarp.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkRegisterPointClouds);

vtkRegisterPointClouds::vtkRegisterPointClouds() {
  this->SetNumberOfInputPorts(3);
  this->SetNumberOfOutputPorts(2);
  this->Transformation = Rigid;
}

void vtkRegisterPointClouds::Execute(Run& run) {
  RegistrationSettings settings{{},
                                this->GetRequestedDimension(),
                                this->ComputeResiduals,
                                this->WeightArray,
                                this->UseDatums ? this->DatumArray : ""};
  RegistrationOptions& options = settings.options;
  options.family = static_cast<Family>(this->Transformation);
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.triesOtherStarts = this->Start == AutomaticStart;
  options.maximumDistance = this->MaximumDistance;
  options.allowsMirror = this->AllowMirror;
  options.knownScale = this->KnownScale;
  options.bends = this->Transformation == ThinPlate;
  options.stiffness = this->Stiffness;
  const bool fitsEach = this->FitEachBlock && run.inputs[0]->IsA("vtkCompositeDataSet");
  std::vector<Trajectory> initialFits;
  if (vtkDataObject* initial = run.inputs[2]) {
    if (fitsEach) {
      initialFits = readTrajectories(run.executor, *initial, "InitialFit");
    }
    if (initialFits.empty()) {
      settings.startFrom(holdsWarp(run.executor, *initial)
                             ? readWarp(run.executor, *initial, "InitialFit")
                             : StoredMap::read(run.executor, *initial, "InitialFit").map);
    }
  }

  MovedData moved(run, this->Output);
  if (fitsEach) {
    registerEachBlock(run, moved, settings, initialFits);
    return;
  }
  const Registration result = registerInputs(run, moved, settings);
  addText(*run.fields, "Summary", summarise(result));
  fillFitTableWithOne(run, result);
}

void vtkRegisterPointClouds::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "FitEachBlock", this->FitEachBlock);
  printProperty(os, indent, "Start", this->Start);
  printProperty(os, indent, "MaximumDistance", this->MaximumDistance);
  printProperty(os, indent, "AllowMirror", this->AllowMirror);
  printProperty(os, indent, "KnownScale", this->KnownScale);
  printProperty(os, indent, "Stiffness", this->Stiffness);
  printProperty(os, indent, "WeightArray", this->WeightArray);
  printProperty(os, indent, "UseDatums", this->UseDatums);
  printProperty(os, indent, "DatumArray", this->DatumArray);
}
