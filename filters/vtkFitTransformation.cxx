#include "vtkFitTransformation.h"

#include "base/GroupFitting.h"
#include "base/Printing.h"
#include "core/Fit.h"
#include "core/solvers/iterative/Priors.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"
#include "data/results/StoredFits.h"

#include <vtkObjectFactory.h>

#include <utility>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTransformation);

vtkFitTransformation::vtkFitTransformation() {
  this->SetNumberOfOutputPorts(3);
}

void vtkFitTransformation::SetFitEachBlock(bool fitsEach) {
  if (std::exchange(this->Pairs.fitsEachBlock, fitsEach) != fitsEach) {
    this->Modified();
  }
}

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
  const bool writesResiduals = this->ComputeResiduals && !run.isRehearsal;
  if (pairing.groups()) {
    if (writesResiduals) {
      pairing.writeTo(moved.addUnusedResidualArrays(this->CrossValidate));
    }
    fitGroups(run, pairing, moved, this->GetFitOptions(), this->GetRequestedDimension() == 0,
              *this->GetPairList());
    this->AddPairingFields(run);
    return;
  }
  pairing.writeTo(writesResiduals ? moved.addResidualArrays(this->CrossValidate)
                                  : moved.pointOutputs());
  const FitResult result = this->FitPairs(run, pairing);
  fillFitTableWithOne(run, result);
  moved.finish(result.description.map);
}

void vtkFitTransformation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "GroupArray", this->Pairs.groups);
  printProperty(os, indent, "FitEachBlock", this->Pairs.fitsEachBlock);
  printProperty(os, indent, "NoiseLevel", this->NoiseLevel);
  printProperty(os, indent, "NoiseIn", this->NoiseIn);
  printProperty(os, indent, "NoiseRatio", this->NoiseRatio);
  printProperty(os, indent, "Priors", this->PriorTexts);
}
