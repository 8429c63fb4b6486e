#pragma once

#include "core/general/GeneralSolver.h"
#include "core/robust/Robust.h"

namespace transformfit {

/// The squared residual of a pair over its coordinates in use, and the sums of many.
struct AxisSquares {
  Vector3 squares = Vector3::Zero();
  Vector3 counts = Vector3::Zero();

  static AxisSquares of(const Vector3& residual, const Vector3& weights);
  void operator+=(const AxisSquares& other);

  /// The distance that noise of this size exceeds once in a thousand pairs.
  double threshold(const GeneralSolution& solution) const;
};

struct GeneralConsensus {
  Parameters parameters;
  double threshold = 0;
};

/// Sample consensus with the general solver as its hypothesis, so that locks, mirrors and partial
/// targets hold in each. Throws `Error` if there is none.
GeneralConsensus searchGenerally(const Model& model, const PairSet& pairs,
                                 const Assumptions& assumptions, const RobustOptions& options);

} // namespace transformfit
