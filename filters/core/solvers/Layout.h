#pragma once

#include "core/base/Error.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"

namespace transformfit {

/// The shape of one side of the pairs. It is judged against the points' own size and rounding, so
/// that neither units nor the choice of axes change a verdict.
struct Layout {
  int rank = 0;   ///< 0 coincident, 1 collinear, 2 coplanar, 3 spread in space
  Vector3 widths; ///< standard deviations along the principal axes, widest first

  /// Coordinate `ignoredAxis`, if given, is projected away first.
  static Layout of(const Spread& spread, double weight, int ignoredAxis = -1);
};

/// "coincident", "collinear" or "coplanar".
const char* nameOfRank(int rank);

/// Throws `Error` if the sums would overflow.
void checkMagnitude(const Moments& moments);

/// The share of the source's length under which a width cannot be told from 0.
double leastWidthRatio(const Moments& moments);

/// Throws `Error` unless the pairs determine the model; warns when they barely do.
void checkLayout(const Model& model, const Moments& moments, Warnings& warnings);

/// The root mean square residual that rounding of the coordinates alone can cause.
double roundingNoise(const Moments& moments);

} // namespace transformfit
