#pragma once

#include "core/estimators/Estimator.h"
#include "core/warps/TargetGroups.h"
#include "core/warps/WarpSolution.h"

namespace transformfit {

/// Fits a spline or a polynomial. Each fit writes the pairs' leave-one-out distances.
class WarpEstimator : public Estimator {
public:
  WarpEstimator(int dimension, const WarpOptions& options);

  std::string name() const override { return m_blank.name(); }
  std::size_t sampleSize() const override { return m_blank.monomials().size(); }
  Kind kind() const override { return Kind::Warp; }
  void checkLayout(const PairSet& pairs, const Moments& moments) const override;
  std::vector<std::unique_ptr<Estimator>> variantsFor(const Sample& sample) const override;

  /// A warp can pass through an outlier, so the residuals are those of `predictionSquares`.
  std::optional<Hypothesis> fitInliers(const Sample& sample, const Hypothesis& from) const override;
  Motion fit(const PairSet& pairs, const Moments& moments, const Map* start) override;

  // Of the last fit.
  const WarpSolution& solution() const { return m_solution; }
  const TargetGroups& groups() const { return *m_groups; }
  double affineLeaveOneOutRmse() const { return m_affineLeaveOneOutRmse; }

private:
  Warp m_blank; ///< has only its kind and its dimension
  std::optional<double> m_smoothing;
  WarpSolution m_solution;
  std::optional<TargetGroups> m_groups;
  double m_affineLeaveOneOutRmse = notANumber;
};

} // namespace transformfit
