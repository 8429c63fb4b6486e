#pragma once

#include "core/base/Error.h"
#include "core/models/Assumptions.h"
#include "core/sums/Moments.h"
#include "core/warps/Warp.h"

namespace transformfit {

class TargetGroups;

struct WarpOptions {
  WarpKind kind = WarpKind::ThinPlate;

  /// For a spline: what is added to the kernel's diagonal, in unit coordinates and at a weight
  /// of 1. 0 passes through the pairs, and none takes the most likely value.
  std::optional<double> smoothing;
  std::optional<RobustOptions> robust{}; ///< none: all pairs take part
};

struct WarpSolution {
  Warp warp;
  double effectiveCount = 0; ///< of the parameters of one axis: the trace of the hat matrix
  double leaveOneOutRmse = notANumber;
  Warnings warnings;
};

} // namespace transformfit
