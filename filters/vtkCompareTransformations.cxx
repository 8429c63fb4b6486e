#include "vtkCompareTransformations.h"

#include "core/Summary.h"
#include "data/input/Pairing.h"
#include "data/results/Fields.h"
#include "data/results/Results.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkCompareTransformations);

vtkCompareTransformations::vtkCompareTransformations() {
  this->SetNumberOfInputPorts(2);
}

void vtkCompareTransformations::Execute(Run& run) {
  const Pairing pairing(run, run.inputs[0], run.inputs[1], this->Pairs, this->Dimension);
  const auto criterion = static_cast<transformfit::Criterion>(this->Criterion);
  Candidates candidates{this->IncludeScaledAxes, {}};
  candidates.assumptions.allowsMirror = this->AllowMirror;
  const Comparison comparison = compareModels(pairing.pairs(), criterion, candidates);

  const ComparisonRow& best = comparison.rows.front();
  addText(*run.fields, "Summary", summarise(comparison, criterion));
  addText(*run.fields, "BestModel", best.model->name);
  addCount(*run.fields, "NumberOfPairs", best.statistics.pairCount);
  fillComparisonTable(run, comparison.rows);
  append(run.warnings, comparison.warnings);
}
