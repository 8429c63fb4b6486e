#pragma once

#include "core/registration/deform/SplineSolver.h"

namespace transformfit {

/// The iterations of a spline or an affine map: match, solve, and again.
class NonrigidIcp {
public:
  /// The surfels and the options must outlive it. `rematch` must come first.
  NonrigidIcp(Executor& executor, const Surfels& source, const Surfels& target,
              const RegistrationOptions& options, const Map& euclidean);

  /// The source's RMS radius, in the target's units.
  double radius() const { return m_radius; }
  Motion motion() const { return Motion(std::make_shared<const Warp>(m_solver->warp())); }
  SplineSolver& solver() { return *m_solver; }

  /// Those of the present motion.
  const Correspondences& matches() const { return m_matches; }
  bool hasMatches() const;
  int iterations() const { return m_iterations; }

  struct Stage {
    Penalties penalties;
    double kernelScale = 0; ///< the least, in radii
    double tolerance = 0;   ///< of a step's RMS, in radii; or `shareOfNoise` if that is more
    double shareOfNoise = 0;
    int iterationLimit = 0;
  };

  /// Returns whether it converged.
  bool run(const Stage& stage);

  void matchOutlinesIfAlike() { m_matches.matchOutlinesIfAlike(); }
  void rematch(double kernelScale) { m_matches.find(motion(), kernelScale * m_radius); }

private:
  Warp splineOf(const Map& euclidean, const Shape& shape) const;
  Warp fittedTo(const Motion& initial, const Warp& start) const;
  std::vector<PointEquations> equations() const;

  Executor& m_executor;
  const RegistrationOptions& m_options;
  Cloud m_points; ///< of the constraints, and then of the source
  double m_radius = 0;
  std::optional<SplineSolver> m_solver;
  Correspondences m_matches;
  int m_iterations = 0;
};

} // namespace transformfit
