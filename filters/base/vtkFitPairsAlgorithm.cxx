#include "vtkFitPairsAlgorithm.h"

#include "base/Printing.h"
#include "core/Fit.h"
#include "core/FitWarp.h"
#include "data/Fields.h"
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

std::optional<RobustOptions> vtkFitPairsAlgorithm::GetRobustOptions() const {
  const RobustOptions options{this->InlierThreshold, static_cast<std::uint64_t>(this->RandomSeed)};
  return this->Method == Robust ? std::optional(options) : std::nullopt;
}

FitOptions vtkFitPairsAlgorithm::GetFitOptions() const {
  FitOptions options;
  options.family = this->GetFamily();
  options.includesScaledAxes = this->IncludeScaledAxes;
  options.assumptions.allowsMirror = this->AllowMirror;
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.confidenceLevel = this->ConfidenceLevel;
  options.crossValidate = this->CrossValidate;
  options.robust = this->GetRobustOptions();
  return options;
}

FitResult vtkFitPairsAlgorithm::FitPairs(Run& run, const Pairing& pairing) {
  const FitOptions options = this->GetFitOptions();
  FitResult result = fit(pairing.pairs(), options);

  addText(*run.fields, "Summary", summarise(result, options));
  addFitFields(*run.fields, result, options.assumptions);
  fillCoefficientTable(run, 1, rowsOf(result.inference, options.assumptions));
  this->ListPairs(run, pairing, result.description.map, result.worstPairs);
  if (result.betterOrder) {
    run.warnings.push_back(describeOrder(run.executor, pairing, *result.betterOrder));
  }
  append(run.warnings, result.warnings);
  return result;
}

Motion vtkFitPairsAlgorithm::WarpPairs(Run& run, const Pairing& pairing, WarpKind kind) {
  WarpOptions options{kind, std::nullopt, this->GetRobustOptions()};
  if (kind == WarpKind::ThinPlate && this->Smoothing != MostLikely) {
    options.smoothing = this->Smoothing == Manual ? this->SmoothingValue : 0;
  }
  const WarpResult result = fitWarp(pairing.pairs(), options);
  Motion motion(result.warp);
  addText(*run.fields, "Summary", summarise(result, options));
  addWarpFields(*run.fields, result, options);
  this->ListPairs(run, pairing, motion, result.worstPairs);
  append(run.warnings, result.warnings);
  return motion;
}

void vtkFitPairsAlgorithm::ListPairs(Run& run, const Pairing& pairing, const Motion& motion,
                                     const WorstPairs& worst) {
  this->AddPairingFields(run);
  listPairs(run, pairing, motion, worst, *this->PairList);
}

void vtkFitPairsAlgorithm::AddPairingFields(Run& run) const {
  if (!this->Pairs.sourceIds.empty()) {
    addText(*run.fields, "PairedBy", this->Pairs.sourceIds);
  }
  if (!this->Pairs.weights.empty()) {
    addText(*run.fields, "WeightedBy", this->Pairs.weights);
  }
  if (!this->Pairs.groups.empty()) {
    addText(*run.fields, "GroupedBy", this->Pairs.groups);
  }
}

void vtkFitPairsAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Method", this->Method);
  printProperty(os, indent, "InlierThreshold", this->InlierThreshold);
  printProperty(os, indent, "RandomSeed", this->RandomSeed);
  printProperty(os, indent, "ConfidenceLevel", this->ConfidenceLevel);
  printProperty(os, indent, "CrossValidate", this->CrossValidate);
  printProperty(os, indent, "AllowMirror", this->AllowMirror);
  printProperty(os, indent, "IncludeScaledAxes", this->IncludeScaledAxes);
  printProperty(os, indent, "Smoothing", this->Smoothing);
  printProperty(os, indent, "SmoothingValue", this->SmoothingValue);
  printPairing(os, indent, this->Pairs);
}
