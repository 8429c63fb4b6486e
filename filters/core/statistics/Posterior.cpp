#include "core/statistics/Posterior.h"

#include "core/base/Distributions.h"
#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/solvers/Layout.h"
#include "core/solvers/iterative/Determinacy.h"
#include "core/statistics/Statistics.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;

struct DataEstimate {
  double gap = 0; ///< from the prior's mean
  double variance = 0;
  double freedom = 0;
};

/// Each prior's quantity as the pairs give it under the priors `others`. Empty if undetermined.
std::vector<DataEstimate> estimatesUnder(const Priors& others, const IterativeSolution& solution) {
  const Objective objective = solution.objective.with(others);
  const std::optional<Parameters> at = minimise(objective, solution.parameters);
  if (!at || findOpenQuantity(objective, *at, solution.moments)) {
    return {};
  }
  const Posterior posterior(objective, *at,
                            unseenDirections(objective, *at, solution.moments).cols());
  if (std::isnan(posterior.variance)) {
    return {};
  }
  // The form has lost digits on the way from its map, and exact pairs are rounded too.
  const double variance = std::max({posterior.variance, 1e-13 * objective.form.error,
                                    square(8 * roundingNoise(solution.moments.pairs))});
  const Linearised gaps = solution.objective.priors.gapsAt(*at);
  const MatrixXd covariance = propagated(posterior.unitCovariance, gaps.slopes);
  std::vector<DataEstimate> estimates;
  estimates.reserve(gaps.values.size());
  for (Eigen::Index i = 0; i < gaps.values.size(); ++i) {
    estimates.push_back({gaps.values[i],
                         variance * covariance(i, i) + square(1e-9 * gaps.values[i]),
                         objective.noiseLevel > 0 ? infinity : posterior.freedom});
  }
  return estimates;
}

} // namespace

Posterior::Posterior(const Objective& objective, const Parameters& at, Eigen::Index unseenCount) {
  const Priors& priors = objective.priors;
  const Linearised linear = priors.gapsAt(at);
  const Eigen::VectorXd precisions = priors.precisions(at, linear);
  free = priors.directionsAt(at, linear).unlocked();
  const MatrixXd entries = times(at.directions(), free);
  const ErrorForm form = objective.form.movedTo(at.map());
  information = restricted(form.information, entries);
  gradient = transposeTimes(entries, form.gradient);
  pulls = precisions.asDiagonal() * times(linear.slopes, free);
  gaps = linear.values.cwiseProduct(precisions);

  const double count = objective.coordinateCount;
  const bool hasSpare = count > static_cast<double>(free.cols() - unseenCount);
  const double known = square(objective.noiseLevel);
  MatrixXd inverse(free.cols(), free.cols());
  freedom = count - static_cast<double>(free.cols() - unseenCount);
  // The variance and the priors' share depend on each other, weakly.
  for (int round = 0; round < (priors.hasSoft() ? 5 : 1) && free.cols() > 0; ++round) {
    const double weighing =
        known > 0 ? known : (form.error + objective.leastError) / std::max(1.0, freedom);
    inverse = solveNormalEquations(information + weighing * transposeTimes(pulls, pulls),
                                   MatrixXd::Identity(free.cols(), free.cols()));
    if (priors.hasSoft() && (hasSpare || known > 0)) {
      freedom = count - inverse.cwiseProduct(information).sum();
    }
  }
  variance = known > 0 ? known : hasSpare ? form.error / freedom : notANumber;
  if (known == 0 && priors.hasSoft()) {
    variance += objective.leastError / freedom; // Or an exact fit would erase the priors' variance.
  }
  unitCovariance = propagated(inverse, free);
  unitCovarianceOfPairs = propagated(information, times(free, inverse));
}

Posterior::Posterior(const IterativeSolution& solution)
    : Posterior(
          solution.objective, solution.parameters,
          unseenDirections(solution.objective, solution.parameters, solution.moments).cols()) {}

void checkPriors(const IterativeSolution& solution, Warnings& warnings) {
  const Priors& priors = solution.objective.priors;
  if (priors.size() == 0) {
    return;
  }
  // Without any prior, so that two wrong ones cannot cover for each other.
  const std::vector<DataEstimate> ofPairsAlone =
      estimatesUnder(Priors(solution.parameters.model(), {}), solution);
  for (int i = 0; i < priors.size(); ++i) {
    const std::vector<DataEstimate> estimates =
        ofPairsAlone.empty() ? estimatesUnder(priors.without(i), solution) : ofPairsAlone;
    if (estimates.empty()) {
      continue;
    }
    const DataEstimate& estimate = estimates[i];
    const double variance = estimate.variance + square(priors[i].deviation);
    const double freedom = estimate.freedom * square(variance / estimate.variance);
    const double limit = studentFactor(1 - significanceLevel / priors.size(), freedom);
    const double rounding = 1e-12 * (1 + std::abs(priors[i].mean));
    if (std::abs(estimate.gap) > limit * std::sqrt(variance) + rounding) {
      warnings.push_back("The pairs contradict the prior on " + priors[i].name + ": they give " +
                         formatNumber(priors[i].mean + estimate.gap, 8) + " (SE " +
                         formatNumber(std::sqrt(estimate.variance), 2) + "), and Priors has " +
                         formatNumber(priors[i].mean, 8) + " (deviation " +
                         formatNumber(priors[i].deviation, 2) + "). Check both.");
    }
  }
}

} // namespace transformfit
