#pragma once

#include "core/Fit.h"

namespace transformfit {

struct RigidMotion {
  FitResult fit;
  bool isStraight = false; ///< so the turn about the body is not known, and was left out
  bool isInverted = false;
  double strain = 0; ///< the RMS of what remains, over the body's radius
};

/// The rigid motion that is nearest to the pairs. What it leaves is deformation, not error, so it
/// looks for no outliers. Throws `Error` if the points have no extent.
RigidMotion fitRigidMotion(const PairSet& pairs);

/// Points that stay in the caller's memory, each with a displacement.
struct DisplacedSegment {
  PointView points;
  PointView displacements;
  TupleReader weights;                   ///< as in `PairSegment`
  const std::uint8_t* ignored = nullptr; ///< not 0: a ghost or a blanked point
};

/// This rank's share of a displacement field.
struct DisplacementField {
  std::vector<DisplacedSegment> segments;
  int dimension = 3;
  Executor* executor = &serialExecutor();
  bool weighsAxes = false;

  /// From the undeformed points to the displaced ones, if the points hold `applied` times their
  /// displacement already.
  PairSet pairs(double applied) const;

  /// The RMSE of a rigid motion if the points are displaced, over that if they are not. A large
  /// rotation is rigid only in the right one of the two. It is 1 where they cannot be told apart.
  double misfitIfDisplaced() const;
};

/// Writes the undeformed points of one segment, and what the motion leaves of its displacements,
/// in their frame.
void removeMotion(Executor& executor, const PairSegment& pairs, const Map& motion,
                  const PointSink& undeformed, double* deformations);

} // namespace transformfit
