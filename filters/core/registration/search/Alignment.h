#pragma once

#include "core/registration/landmarks/PairingSearch.h"
#include "core/registration/refine/MeshScene.h"

namespace transformfit {

/// The pose that a search has found, with what speaks for it.
struct Alignment {
  IcpResult found;
  double evidence = 0;                   ///< for each unit of area, of two clouds
  std::optional<PointPairing> pairing{}; ///< of landmarks
  std::optional<MeshCandidate> onMesh{}; ///< not yet polished
  std::unique_ptr<MeshScene> meshScene{};
  bool adjoins = false; ///< it is the placement, in which the two share a wall

  /// Whether it is clearly better than an alignment of the same points with the same target.
  bool beats(const Alignment& other) const;

  /// On a mesh, ends it at the optimum of these points, which lie in patches of neighbours.
  void polish(Samples all);
};

/// Refines the clouds as placed and, if there are any, `otherStarts` and the poses that local
/// features propose. Takes the one with the most evidence and judges it. On a cloud it is polished,
/// but on a mesh that is still to do. `copyStarts` are tried as well there: poses under which the
/// vertices would fall on their copies. Throws `Error` if no points match or the scale collapses.
Alignment alignSurfaces(const Problem& problem, const std::vector<Pose>& otherStarts,
                        const std::vector<Pose>& copyStarts = {});

} // namespace transformfit
