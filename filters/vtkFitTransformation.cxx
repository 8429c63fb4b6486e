#include "vtkFitTransformation.h"

#include "base/Printing.h"
#include "core/Fit.h"
#include "core/solvers/iterative/Priors.h"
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

void vtkFitTransformation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "NoiseLevel", this->NoiseLevel);
  printProperty(os, indent, "NoiseIn", this->NoiseIn);
  printProperty(os, indent, "NoiseRatio", this->NoiseRatio);
  printProperty(os, indent, "Priors", this->PriorTexts);
}
