#pragma once

#include "core/sums/Pairs.h"

namespace transformfit {

/// The weighted centroid and scatter of one side of the pairs.
struct Spread {
  /// The centroid is `origin + offset`. Two terms keep the digits that one would lose far from 0.
  Vector3 origin = Vector3::Zero();
  Vector3 offset = Vector3::Zero();
  Matrix3 scatter = Matrix3::Zero();
  bool isSinglePrecision = false;

  Vector3 centred(const Vector3& point) const { return (point - origin) - offset; }
};

/// Weighted, centred first and second moments: all that a closed-form model needs of the pairs.
struct Moments {
  std::int64_t count = 0;
  double weight = 0;
  Spread source;
  Spread target;
  Matrix3 cross = Matrix3::Zero(); ///< the sum of target times source transposed

  /// Merges by the update of Chan, Golub and LeVeque (1979), which subtracts no large sums.
  void operator+=(const Moments& other);

  static Moments ofPair(const Vector3& sourcePoint, const Vector3& targetPoint, double pairWeight);

  /// These moments with one of their pairs taken out.
  Moments without(const Vector3& sourcePoint, const Vector3& targetPoint, double pairWeight) const;

  /// Moves the origins onto the centroids, leaving only rounding in the offsets.
  void recentre();
};

/// Overwrites the tile.
Moments momentsOf(Tile& tile);

/// Adds a tile of usable pairs, and overwrites it.
void addMoments(const PairSet& pairs, Tile& tile, Moments& total);

/// Recentred, over all ranks.
Moments momentsOf(const PairSet& pairs);

} // namespace transformfit
