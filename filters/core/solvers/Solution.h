#pragma once

#include "core/base/Error.h"
#include "core/models/Map.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"

namespace transformfit {

struct Solution {
  Map map;
  /// J'WJ in the entries of the map's centred matrix, at the weights as given.
  EntryMatrix information = EntryMatrix::Zero();
  Warnings warnings;
  double squaredError = notANumber; ///< known to the projective solver only
  bool converged = true;
  bool isNearlyDegenerate = false; ///< set with that warning, by the projective solver
};

} // namespace transformfit
