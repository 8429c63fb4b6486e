#pragma once

#include "core/models/Map.h"
#include "core/sums/Moments.h"

namespace transformfit {

/// The moments of pairs whose coordinates have weights of their own.
struct AxisMoments {
  int dimension = 3;
  std::array<Moments, 3> axes; ///< each at the weights of one target coordinate

  /// Of all pairs in use. If the axes differ, the target's side is pieced together from them, which
  /// serves for a start and for sizes.
  Moments pairs;

  static AxisMoments of(const PairSet& pairSet);

  /// For pairs that are not by axis.
  static AxisMoments of(const Moments& moments, int dimension);

  /// N, the target coordinates in use.
  double coordinateCount() const;
  bool isComplete() const {
    return coordinateCount() == static_cast<double>(pairs.count * dimension);
  }

  /// The factor that brings the weights to a mean of 1.
  double normaliser() const;

  /// SST, at those weights.
  double totalSquares() const;

  /// The spread of the source, or a stand-in for it if there is one point.
  double radius() const;

  /// The least-squares linear part, with 0 for what the pairs leave open.
  Matrix3 affinePart() const;
};

} // namespace transformfit
