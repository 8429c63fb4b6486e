#include "vtkFitTransformation.h"

#include "core/Summary.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"
#include "data/results/Fields.h"
#include "data/results/Results.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTransformation);

vtkFitTransformation::vtkFitTransformation() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkFitTransformation::Execute(Run& run) {
  FitOptions options;
  options.family = this->Transformation == Automatic
                       ? std::nullopt
                       : std::optional(static_cast<Family>(this->Transformation));
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.confidenceLevel = this->ConfidenceLevel;
  options.crossValidate = this->CrossValidate;
  if (this->Method == Robust) {
    options.robust = {this->InlierThreshold, static_cast<std::uint64_t>(this->RandomSeed)};
  }

  Pairing pairing(run, this->Pairs, this->GetRequestedDimension());
  MovedData moved(run, this->GetOutputSettings());
  pairing.writeTo(this->ComputeResiduals ? moved.addResidualArrays(this->CrossValidate)
                                         : moved.pointOutputs());
  const FitResult result = fit(pairing.pairs(), options);
  moved.moveAttributes(result.description.map);

  addText(*run.fields, "Summary", summarise(result, options));
  addFitFields(*run.fields, result);
  fillCoefficientTable(run, 1, result.inference.estimates);
  append(run.warnings, result.warnings);
}
