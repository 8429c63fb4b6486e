#pragma once

#include "core/solvers/iterative/ErrorForm.h"
#include "core/solvers/iterative/Priors.h"

namespace transformfit {

/// The negative log posterior: N/2 ln SSE, or SSE / (2 sigma^2) for a known noise, plus the priors.
struct Objective {
  ErrorForm form;
  Priors priors;
  double coordinateCount = 0;
  double noiseLevel = 0; ///< 0 if unknown
  double leastError = 0; ///< added to SSE, so that an exact fit has a logarithm

  double operator()(const Parameters& parameters) const;

  /// The noise variance by which the pairs weigh against the priors at this map.
  double varianceAt(const Map& map) const;

  double costOfPriors(const Parameters& parameters) const;

  Objective with(Priors others) const {
    return {form, std::move(others), coordinateCount, noiseLevel, leastError};
  }
};

/// What the second derivatives of the model and the priors add to the Gauss-Newton Hessian.
Eigen::MatrixXd secondOrderHessian(const Objective& objective, const Parameters& at,
                                   double variance);

/// The nearest minimum, by Newton's method along the locks. It reads no points. Nothing if the
/// locks cannot be met from this start.
std::optional<Parameters> minimise(const Objective& objective, const Parameters& start,
                                   int stepLimit = 300);

} // namespace transformfit
