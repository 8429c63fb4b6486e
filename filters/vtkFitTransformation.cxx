#include "vtkFitTransformation.h"

#include "core/Fit.h"
#include "core/general/Priors.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTransformation);

void vtkFitTransformation::AddPriorText(const char* text) {
  this->PriorTexts.emplace_back(text ? text : "");
  this->Modified();
}

void vtkFitTransformation::ClearPriors() {
  this->PriorTexts.clear();
  this->Modified();
}

FitOptions vtkFitTransformation::GetFitOptions() const {
  FitOptions options = this->Superclass::GetFitOptions();
  options.assumptions.priors = parsePriors(this->PriorTexts);
  options.assumptions.noiseLevel = this->NoiseLevel;
  options.assumptions.noiseRatio = this->NoiseIn == InBoth ? this->NoiseRatio : 0;
  return options;
}

void vtkFitTransformation::Execute(Run& run) {
  Pairing pairing(run, run.inputs[0], run.inputs[1], this->Pairs, this->GetRequestedDimension());
  MovedData moved(run, this->Output, pairing.source());
  pairing.writeTo(this->ComputeResiduals && !run.isRehearsal
                      ? moved.addResidualArrays(this->CrossValidate)
                      : moved.pointOutputs());
  moved.finish(this->FitPairs(run, pairing).description.map);
}
