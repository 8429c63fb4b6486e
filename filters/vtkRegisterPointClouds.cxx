#include "vtkRegisterPointClouds.h"

#include "core/Summary.h"
#include "data/input/CloudInputs.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"
#include "data/results/Fields.h"
#include "data/results/PartnerIds.h"
#include "data/results/Results.h"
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
                              static_cast<Axis>(this->RotationAxis), this->Start == AutomaticStart,
                              std::nullopt, this->MaximumDistance};
  int dimension = this->GetRequestedDimension();
  if (run.inputs[2]) {
    options.initialFit = StoredMap::read(run.executor, *run.inputs[2], "InitialFit").map;
    dimension = dimension == 0 && options.initialFit->dimension == 3 ? 3 : dimension;
  }

  MovedData moved(run, this->Output);
  const Blocks& source = moved.blocks();
  const Blocks target(run.inputs[1], "Target");
  source.requirePoints(run.executor);
  target.requirePoints(run.executor);
  dimension = resolveDimension(run.executor, dimension, source, target);
  const Ownership sourceOwnership(run.executor, source);
  const Ownership targetOwnership(run.executor, target);
  const Registration result =
      registerClouds({cloudOf(source, sourceOwnership),
                      this->ComputeResiduals && !run.isRehearsal ? moved.addResidualArrays(false)
                                                                 : moved.pointOutputs(),
                      cloudOf(target, targetOwnership),
                      surfaceOf(run.executor, target, source, dimension), dimension, &run.executor},
                     options);
  addPartnerIds(run.executor, result, target, moved);
  moved.finish(result.description.map);

  addText(*run.fields, "Summary", summarise(result));
  addRegistrationFields(*run.fields, result);
  append(run.warnings, result.warnings);
}
