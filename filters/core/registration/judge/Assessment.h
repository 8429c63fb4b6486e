#pragma once

#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// A point matches within this many of the target's gaps between points.
constexpr double gapsToMatch = 3;

/// For a source of this thickness and radius in the target's units, and the target's gap.
double matchDistanceFor(double gap, double thickness, double radius);

/// What the source's own points show, whatever their pose.
class Assessment {
public:
  /// `problem` must outlive it.
  explicit Assessment(const Problem& problem);

  /// How near a point must be to count as matched. It comes from each cloud alone: taken from the
  /// residuals, it would grow to excuse a failed alignment.
  double matchDistance(double scale) const;

  /// Whether they fill a volume, or in 2D an area.
  bool isSolid() const;

private:
  /// The median over some of the source's own patches.
  double typical(double (*propertyOf)(const Patch&)) const;

  const Problem& m_problem;
  CloudSurface m_source;
};

} // namespace transformfit
