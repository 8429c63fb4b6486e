#pragma once

#include "core/models/Map.h"
#include "core/sums/Pairs.h"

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

/// Writes the distance to the pair's output, if it is on this rank and has one.
void recordLeftOut(const PairSet& pairs, const PairResidual& pair, double distance);

} // namespace transformfit
