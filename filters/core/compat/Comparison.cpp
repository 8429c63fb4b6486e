#include "core/compat/Comparison.h"

#include "core/choice/ChoiceWarnings.h"
#include "core/choice/Selection.h"

namespace transformfit {

bool Candidates::arePlain(const PairSet& pairs) const {
  return !includesScaledAxes &&
         !needsIterativeSolver(findModel(pairs.dimension, Family::Rigid), pairs, assumptions);
}

std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Moments& moments,
                                      Criterion criterion, bool crossValidate) {
  std::vector<MapEstimator> estimators = estimatorsFor(pairs, {});
  return rankModels(estimators, pairs, moments, criterion, crossValidate);
}

std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Candidates& candidates,
                                      Criterion criterion, bool crossValidate) {
  std::vector<MapEstimator> estimators = estimatorsFor(pairs, candidates);
  return rankModels(estimators, pairs, AxisMoments::of(pairs).pairs, criterion, crossValidate);
}

void doubtChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                 const Moments& moments, Warnings& warnings) {
  warnAboutChoice(chosen, statistics, pairs, moments, {}, warnings);
}

} // namespace transformfit
