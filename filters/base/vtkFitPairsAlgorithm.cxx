#include "vtkFitPairsAlgorithm.h"

#include "core/Summary.h"
#include "data/results/Fields.h"
#include "data/results/PairList.h"
#include "data/results/Results.h"

using namespace transformfit;

vtkFitPairsAlgorithm::vtkFitPairsAlgorithm() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkFitPairsAlgorithm::Prepare(Run& run, vtkInformationVector** inputVector) {
  this->PairList->Reset();
  this->Superclass::Prepare(run, inputVector);
}

std::optional<Family> vtkFitPairsAlgorithm::GetFamily() const {
  if (this->Transformation == Automatic) {
    return std::nullopt;
  }
  return this->Transformation == ScaledAxes ? Family::ScaledAxes
                                            : static_cast<Family>(this->Transformation);
}

FitOptions vtkFitPairsAlgorithm::GetFitOptions() const {
  FitOptions options;
  options.family = this->GetFamily();
  options.includesScaledAxes = this->IncludeScaledAxes;
  options.assumptions.allowsMirror = this->AllowMirror;
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.confidenceLevel = this->ConfidenceLevel;
  options.crossValidate = this->CrossValidate;
  if (this->Method == Robust) {
    options.robust = {this->InlierThreshold, static_cast<std::uint64_t>(this->RandomSeed)};
  }
  return options;
}

FitResult vtkFitPairsAlgorithm::FitPairs(Run& run, const Pairing& pairing) {
  const FitOptions options = this->GetFitOptions();
  FitResult result = fit(pairing.pairs(), options);

  addText(*run.fields, "Summary", summarise(result, options));
  addFitFields(*run.fields, result, options.assumptions);
  if (!this->Pairs.sourceIds.empty()) {
    addText(*run.fields, "PairedBy", this->Pairs.sourceIds);
  }
  fillCoefficientTable(run, 1, rowsOf(result.inference, options.assumptions));
  listPairs(run, pairing, result, *this->PairList);
  append(run.warnings, result.warnings);
  return result;
}
