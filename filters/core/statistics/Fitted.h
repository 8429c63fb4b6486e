#pragma once

#include "core/solvers/iterative/IterativeSolver.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Influence.h"
#include "core/statistics/Statistics.h"

namespace transformfit {

/// What is known of a fit, whichever solver made it.
struct Fitted {
  Description description;
  Statistics statistics;
  Inference inference;
  ErrorForm form; ///< at weights with a mean of 1
  Influence influence;
  double error = 0; ///< at the weights as given
  Warnings warnings;

  /// Both refer to the model. `squaredError` is at the weights as given.
  static Fitted of(const Model& model, const Solution& solution, const Moments& moments,
                   double squaredError, double noiseLevel, double confidenceLevel);
  static Fitted of(const IterativeSolution& solution, const Assumptions& assumptions,
                   double confidenceLevel);
};

} // namespace transformfit
