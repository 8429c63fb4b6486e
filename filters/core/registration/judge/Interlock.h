#pragma once

#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// Judges a pose by the points themselves, where planes say little, as in foliage. Two clouds
/// interlock if the source's points are about as near to the target's as those are to each other,
/// and any small motion takes them further away.
class Interlock {
public:
  /// The target is a cloud.
  Interlock(const Problem& problem, const Pose& pose);

  bool holds() const { return m_holds; }

  /// Whether they interlock, and the points are clearly further away under this pose.
  bool rulesOut(const Pose& other) const;

private:
  /// The mean log of the distance to the nearest point, in the target's gaps.
  double remotenessAt(const Pose& pose) const;

  const Problem& m_problem;
  double m_remoteness;
  bool m_holds;
};

} // namespace transformfit
