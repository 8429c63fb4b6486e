#include "core/choice/Selection.h"

namespace transformfit {
namespace {

MapEstimator& estimatorOf(const Model* model, std::vector<MapEstimator>& estimators) {
  return *std::find_if(estimators.begin(), estimators.end(),
                       [&](const MapEstimator& estimator) { return &estimator.model() == model; });
}

MapEstimator chooseByTests(std::vector<MapEstimator> estimators, const PairSet& pairs,
                           const Moments& moments) {
  return estimatorOf(rankModels(estimators, pairs, moments, Criterion::FTest, false).front().model,
                     estimators);
}

} // namespace

PairSet pairsToFit(const PairSet& pairs, const Assumptions& assumptions) {
  checkCombination(findModel(pairs.dimension, Family::Translation), pairs, assumptions);
  return simplified(pairs);
}

std::vector<MapEstimator> estimatorsFor(const PairSet& pairs, const Candidates& candidates) {
  std::vector<MapEstimator> estimators;
  for (const Model& model : allModels()) {
    if (model.dimension == pairs.dimension) {
      estimators.emplace_back(model, pairs, candidates.assumptions);
    }
  }
  if (candidates.includesScaledAxes) {
    estimators.emplace_back(findModel(pairs.dimension, Family::ScaledAxes), pairs,
                            candidates.assumptions);
  }
  return estimators;
}

Selection selectModel(std::vector<MapEstimator> estimators, const PairSet& pairs,
                      const Moments& moments, const std::optional<RobustOptions>& robust) {
  const bool chooses = estimators.size() > 1;
  if (!robust && chooses) {
    return {chooseByTests(std::move(estimators), pairs, moments), pairs, moments, {}};
  }
  if (!robust) {
    estimators[0].fit(pairs, moments, nullptr);
    return {std::move(estimators[0]), pairs, moments, {}};
  }
  std::vector<Estimator*> candidates;
  for (MapEstimator& estimator : estimators) {
    if (!chooses || estimator.suits(pairs)) {
      candidates.push_back(&estimator);
    }
  }
  RobustFit fit = fitRobustly(candidates, pairs, moments, *robust);
  MapEstimator chosen = estimatorOf(fit.model, estimators);
  if (chooses) {
    if (MapEstimator best = chooseByTests(estimators, fit.inliersOf(pairs), fit.inliers);
        &best.model() != fit.model) {
      fit = refitInliers(best, pairs, moments, *robust, best.solution().map, fit.threshold, 0);
      chosen = std::move(best);
    }
  }
  return {std::move(chosen), fit.inliersOf(pairs), fit.inliers, std::move(fit)};
}

} // namespace transformfit
