#pragma once

#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// Which of a few source points is which target point.
struct PointPairing {
  Pose pose;
  std::vector<std::array<std::size_t, 2>> pairs; ///< indices, nearest pair first
  double squaredError = 0;
  double evidence = -infinity; ///< the log of the odds against a pairing of unrelated points
};

/// Finds and weighs the pairings that poses suggest.
class PairingJudge {
public:
  PairingJudge(const Problem& problem, const Model& model);

  /// Quick, since it leaves the pose as it is.
  PointPairing pairAt(const Pose& pose) const;

  /// Pairs and refits in turn.
  PointPairing refine(const Pose& pose) const;

  /// The median distance between neighbouring target points.
  double spacing() const { return m_spacing; }
  double range() const { return m_range; }

private:
  /// Each point at most once, nearest pair first.
  std::vector<std::array<std::size_t, 2>> nearestPairs(const Pose& pose) const;
  double freedomOf(std::size_t pairCount) const;
  double evidenceOf(std::size_t pairCount, double squaredError) const;

  const Problem& m_problem;
  const Model& m_model;
  const Cloud& m_source;
  const Cloud& m_target;
  double m_spacing;
  double m_range; ///< the side of a cube that the target would fill
  int m_dimension;
  std::vector<double> m_constants; ///< of the evidence, for each number of pairs
};

} // namespace transformfit
