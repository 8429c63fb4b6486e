#pragma once

#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// A point matches within this many of the target's gaps between points.
constexpr double gapsToMatch = 3;

/// For a source of this thickness and radius in the target's units, and the target's gap.
double matchDistanceFor(double gap, double thickness, double radius);

/// Judges the pose that a search has found.
class Assessment {
public:
  /// Both must outlive it.
  Assessment(const Problem& problem, const IcpResult& found);

  /// How near a point must be to count as matched. It comes from each cloud alone: taken from the
  /// residuals, it would grow to excuse a failed alignment.
  double matchDistance() const;

  Warnings doubts(double overlap, double matchDistance) const;

private:
  /// The median over some of the source's own patches.
  double typical(double (*propertyOf)(const Patch&)) const;
  bool isSolid() const;

  const Problem& m_problem;
  const IcpResult& m_found;
  CloudSurface m_source;
};

} // namespace transformfit
