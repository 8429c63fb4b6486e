#pragma once

#include "core/registration/icp/MeshIcp.h"

namespace transformfit {

/// What the points say about a pose on a mesh, at the scale of their noise. It follows `Evidence`:
/// a point on the mesh counts for the pose, one just over or under it against, and the rest
/// nothing.
struct Likelihood {
  /// For each point, the log of how much likelier its distance is if the pose is right than if it
  /// is chance.
  std::vector<double> ofPoints;
  double total = 0;
  double explained = 0; ///< the share of the points that lie on the mesh
  double conflict = 0;  ///< of those and those just over or under it, the share of the latter

  Likelihood() = default;

  /// Of a measured fit. Chance spreads the distances evenly up to `band`.
  Likelihood(const MeshFit& fit, double noise, double band);

  /// Whether its lead over another pose of the same points is beyond chance, by a paired test.
  bool beats(const Likelihood& other) const;
};

/// Whether the points lie clearly further from the mesh after a move.
bool fitsWorse(const MeshFit& before, const MeshFit& after, double noise);

} // namespace transformfit
