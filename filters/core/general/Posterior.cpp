#include "core/general/Posterior.h"

#include "core/Text.h"
#include "core/general/Determinacy.h"
#include "core/solvers/Layout.h"
#include "core/solvers/LinearAlgebra.h"
#include "core/statistics/Distributions.h"
#include "core/statistics/Statistics.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;

struct Opinion {
  double gap = 0; ///< from the prior's mean
  double variance = 0;
  double freedom = 0;
};

/// What the pairs say of each prior's quantity under the priors `others`, if they say anything.
std::vector<Opinion> opinionsUnder(const Priors& others, const GeneralSolution& solution) {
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
  const MatrixXd covariance = gaps.slopes * posterior.unitCovariance * gaps.slopes.transpose();
  std::vector<Opinion> opinions;
  opinions.reserve(gaps.values.size());
  for (Eigen::Index i = 0; i < gaps.values.size(); ++i) {
    opinions.push_back({gaps.values[i], variance * covariance(i, i) + square(1e-9 * gaps.values[i]),
                        objective.noiseLevel > 0 ? infinity : posterior.freedom});
  }
  return opinions;
}

} // namespace

Posterior::Posterior(const Objective& objective, const Parameters& at, Eigen::Index unseenCount) {
  const Priors& priors = objective.priors;
  const Linearised linear = priors.gapsAt(at);
  const Eigen::VectorXd precisions = priors.precisions(at, linear);
  free = priors.directionsAt(at, linear).unlocked();
  const MatrixXd entries = at.directions() * free;
  const ErrorForm form = objective.form.movedTo(at.map());
  information = entries.transpose() * MatrixXd(form.information) * entries;
  gradient = entries.transpose() * Eigen::VectorXd(form.gradient);
  pulls = precisions.asDiagonal() * (linear.slopes * free);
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
    inverse = solveNormalEquations(information + weighing * pulls.transpose() * pulls,
                                   MatrixXd::Identity(free.cols(), free.cols()));
    if (priors.hasSoft() && (hasSpare || known > 0)) {
      freedom = count - inverse.cwiseProduct(information).sum();
    }
  }
  variance = known > 0 ? known : hasSpare ? form.error / freedom : notANumber;
  if (known == 0 && priors.hasSoft()) {
    variance += objective.leastError / freedom; // Or an exact fit would erase the priors' doubt.
  }
  unitCovariance = free * inverse * free.transpose();
  unitCovarianceOfPairs = free * inverse * information * inverse * free.transpose();
}

Posterior::Posterior(const GeneralSolution& solution)
    : Posterior(
          solution.objective, solution.parameters,
          unseenDirections(solution.objective, solution.parameters, solution.moments).cols()) {}

void checkPriors(const GeneralSolution& solution, Warnings& warnings) {
  const Priors& priors = solution.objective.priors;
  if (priors.size() == 0) {
    return;
  }
  // Without any prior, so that two wrong ones cannot cover for each other.
  const std::vector<Opinion> ofPairsAlone =
      opinionsUnder(Priors(solution.parameters.model(), {}), solution);
  for (int i = 0; i < priors.size(); ++i) {
    const std::vector<Opinion> opinions =
        ofPairsAlone.empty() ? opinionsUnder(priors.without(i), solution) : ofPairsAlone;
    if (opinions.empty()) {
      continue;
    }
    const Opinion& opinion = opinions[i];
    const double variance = opinion.variance + square(priors[i].deviation);
    const double freedom = opinion.freedom * square(variance / opinion.variance);
    const double limit = studentFactor(1 - significanceLevel / priors.size(), freedom);
    const double rounding = 1e-12 * (1 + std::abs(priors[i].mean));
    if (std::abs(opinion.gap) > limit * std::sqrt(variance) + rounding) {
      warnings.push_back("The pairs contradict the prior on " + priors[i].name + ": they give " +
                         formatNumber(priors[i].mean + opinion.gap, 8) + " (SE " +
                         formatNumber(std::sqrt(opinion.variance), 2) + "), and Priors has " +
                         formatNumber(priors[i].mean, 8) + " (deviation " +
                         formatNumber(priors[i].deviation, 2) + "). Check both.");
    }
  }
}

} // namespace transformfit
