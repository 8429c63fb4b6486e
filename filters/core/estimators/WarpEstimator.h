#pragma once

#include "core/estimators/Estimator.h"
#include "core/warps/TargetGroups.h"
#include "core/warps/WarpSolution.h"

namespace transformfit {

/// Fits a spline or a polynomial. Each fit writes the pairs' leave-one-out distances.
class WarpEstimator : public Estimator {
public:
  /// Its fits to a sample take their threads from `executor`, and all report their progress there.
  WarpEstimator(int dimension, const WarpOptions& options, Executor& executor);

  std::string name() const override { return m_blank.name(); }
  std::size_t sampleSize() const override { return m_blank.monomials().size(); }
  Kind kind() const override { return Kind::Warp; }
  void checkLayout(const PairSet& pairs, const Moments& moments) const override;
  std::vector<std::unique_ptr<Estimator>> variantsFor(const PairSample& sample) const override;

  /// A warp can pass through an outlier, so the residuals are those of `predictionSquares`.
  std::optional<Hypothesis> fitInliers(const PairSample& sample,
                                       const Hypothesis& from) const override;
  Motion fit(const PairSet& pairs, const Moments& moments, const Map* start) override;

  // Of the last fit.
  const WarpSolution& solution() const { return m_solution; }
  const TargetGroups& groups() const { return *m_groups; }
  double affineLeaveOneOutRmse() const { return m_affineLeaveOneOutRmse; }

private:
  void beginFit() const;

  Warp m_blank; ///< has only its kind and its dimension
  std::optional<double> m_smoothing;
  Executor& m_executor;
  mutable double m_progress = 0.1;
  WarpSolution m_solution;
  std::optional<TargetGroups> m_groups;
  double m_affineLeaveOneOutRmse = notANumber;
};

} // namespace transformfit
