#include "vtkCompareTransformations.h"

#include "base/Printing.h"
#include "core/Compare.h"
#include "data/Fields.h"
#include "data/input/Pairing.h"
#include "data/results/Results.h"
#include "data/results/StoredPairs.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkCompareTransformations);

vtkCompareTransformations::vtkCompareTransformations() {
  this->SetNumberOfInputPorts(2);
}

void vtkCompareTransformations::Prepare(Run& run, vtkInformationVector** /*inputVector*/) {
  this->PairsInUse = this->Pairs;
  this->DimensionInUse = this->Dimension;
  if (!run.inputs[1]) {
    takePairsFromFit(run, this->PairsInUse, this->DimensionInUse);
  }
}

void vtkCompareTransformations::Execute(Run& run) {
  const Pairing pairing(run, run.inputs[0], run.inputs[1], this->PairsInUse, this->DimensionInUse);
  const auto criterion = static_cast<transformfit::Criterion>(this->Criterion);
  Candidates candidates{this->IncludeScaledAxes, {}};
  candidates.assumptions.allowsMirror = this->AllowMirror;
  candidates.assumptions.noiseRatio = this->NoiseIn == InBoth ? this->NoiseRatio : 0;
  std::optional<RobustOptions> robust;
  if (this->Method == Robust) {
    robust = {this->InlierThreshold, static_cast<std::uint64_t>(this->RandomSeed)};
  }
  const Comparison comparison = compareModels(pairing.pairs(), criterion, candidates, robust);

  const ComparisonRow& best = comparison.rows.front();
  addText(*run.fields, "Summary", summarise(comparison, criterion));
  addText(*run.fields, "BestModel", best.model->name);
  addCount(*run.fields, "NumberOfPairs", best.statistics.pairCount);
  if (comparison.inlierThreshold) {
    addNumber(*run.fields, "InlierThreshold", *comparison.inlierThreshold);
  }
  fillComparisonTable(run, comparison.rows);
  append(run.warnings, comparison.warnings);
}

void vtkCompareTransformations::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Dimension", this->Dimension);
  printProperty(os, indent, "Criterion", this->Criterion);
  printProperty(os, indent, "AllowMirror", this->AllowMirror);
  printProperty(os, indent, "IncludeScaledAxes", this->IncludeScaledAxes);
  printProperty(os, indent, "Method", this->Method);
  printProperty(os, indent, "InlierThreshold", this->InlierThreshold);
  printProperty(os, indent, "RandomSeed", this->RandomSeed);
  printProperty(os, indent, "NoiseIn", this->NoiseIn);
  printProperty(os, indent, "NoiseRatio", this->NoiseRatio);
  printPairing(os, indent, this->Pairs);
}
