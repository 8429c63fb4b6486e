#pragma once

#include "core/solvers/iterative/IterativeProblem.h"

namespace transformfit {

/// The posterior near its mode, with the model and the priors taken as linear there.
struct Posterior {
  /// In the unlocked directions, the columns of `free`: J'WJ and J'Wr of the pairs, and the priors'
  /// Jacobian (`pulls`) and residuals (`gaps`) over their deviations.
  Eigen::MatrixXd free;
  Eigen::MatrixXd information;
  Eigen::VectorXd gradient;
  Eigen::MatrixXd pulls;
  Eigen::VectorXd gaps;

  /// N less the parameters that the pairs decide. A tight prior gives back nearly a whole one.
  double freedom = 0;
  double variance = notANumber; ///< of the noise: as given, or SSE over `freedom`

  Eigen::MatrixXd unitCovariance;        ///< of the parameters, over the variance
  Eigen::MatrixXd unitCovarianceOfPairs; ///< the part of that which comes from the pairs' noise

  /// `unseenCount` is the number of directions that the pairs leave to the priors.
  Posterior(const Objective& objective, const Parameters& at, Eigen::Index unseenCount);
  explicit Posterior(const IterativeSolution& solution);

  int parameterCount() const { return static_cast<int>(free.cols()); }
};

/// Warns of each prior that the pairs contradict.
void checkPriors(const IterativeSolution& solution, Warnings& warnings);

} // namespace transformfit
