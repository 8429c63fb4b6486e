#pragma once

#include "core/solvers/Solution.h"
#include "core/sums/PairResidual.h"

namespace transformfit {

/// How a fit depends on single pairs. Errors and covariances are at the weights as given.
struct Influence {
  struct Refit {
    Map map;
    double error = notANumber; ///< only if asked for
  };

  Map map;
  EntryMatrix unitCovariance; ///< of the centred entries, for a noise variance of 1
  double noiseRatio = 0;
  std::int64_t pairCount = 0;
  double pairWeight = 0; ///< the squared RMSE is the sum of squared distances over this
  double freedom = 0;

  /// The same fit to other pairs. Throws `Error` if there is none.
  std::function<Refit(const PairSet& pairs, bool withError)> refit;

  /// For a fit by `solve`. It refers to the model.
  static Influence of(const Model& model, const Solution& solution, const Moments& moments);

  /// The pair's block of the hat matrix.
  Matrix3 leverageOf(const PairResidual& pair) const;

  /// All ranks must call it together.
  std::optional<Refit> refitWithout(const PairResidual& pair, PairSet pairs, bool withError) const;
};

} // namespace transformfit
