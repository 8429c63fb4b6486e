#pragma once

#include "core/solvers/Solve.h"

namespace transformfit {

struct PairResidual {
  PairLocation location;
  int rank = 0;
  double distance = notANumber;
  double weight = 0; ///< 0 for a pair that took no part
  Vector3 source;
  Vector3 target;
  Vector3 weights = Vector3::Zero(); ///< of its coordinates

  /// For the pair at `index` of a tile.
  static PairResidual of(const PairSet& pairs, const Tile& tile, std::size_t index);

  /// 0 where the target is not known, and in z for a 2D map.
  Vector3 residual(const Map& map) const;
};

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
