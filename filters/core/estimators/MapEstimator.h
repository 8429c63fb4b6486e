#pragma once

#include "core/estimators/Estimator.h"
#include "core/statistics/Fitted.h"

namespace transformfit {

/// Fits a model under assumptions: by its closed form wherever that gives the answer, and else by
/// the iterative solver.
class MapEstimator : public Estimator {
public:
  /// Of `pairs` it notes only whether they are by axis. Throws `Error` for priors that the model
  /// cannot have.
  MapEstimator(const Model& model, const PairSet& pairs, Assumptions assumptions);

  std::size_t sampleSize() const override { return m_sampleSize; }
  int parameterCount() const override { return m_parameterCount; }
  Kind kind() const override { return m_kind; }
  void checkLayout(const PairSet& pairs, const Moments& moments) const override;
  std::vector<std::unique_ptr<Estimator>> variantsFor(const PairSample& sample) const override;
  std::optional<Map> fitMinimal(const PairSample& sample,
                                const std::vector<std::size_t>& indices) const override;
  std::optional<Hypothesis> fitInliers(const PairSample& sample,
                                       const Hypothesis& from) const override;
  Motion fit(const PairSet& pairs, const Moments& moments, const Map* start) override;

  /// Whether its assumptions hold for its model and such pairs.
  bool suits(const PairSet& pairs) const;

  // Of the last fit. `squaredError` is the sum of its squared residuals, at the weights as given.
  const Solution& solution() const { return m_solution; }
  Statistics statistics(double squaredError) const;
  Fitted infer(double squaredError, double confidenceLevel) const;
  double leaveOneOutRmse(const PairSet& pairs) const;

private:
  std::optional<Map> solveTrial(const PairSample& sample, const OutlierMask& outliers,
                                const SolverStarts& starts) const;

  /// Adds random pairs to `indices` until they determine a map.
  std::optional<Map> fitGrowingSet(const PairSample& sample, std::vector<std::size_t>& indices,
                                   std::uint64_t seed) const;

  Assumptions m_assumptions;
  Kind m_kind;
  int m_parameterCount;
  std::size_t m_sampleSize;
  int m_mirrorAxis = noMirror; ///< of a variant's hypotheses
  Moments m_moments;
  Solution m_solution; ///< only the map and the warnings, if there is an iterative one
  std::optional<IterativeSolution> m_iterative;
};

} // namespace transformfit
