#pragma once

#include "core/registration/landmarks/PairingSearch.h"
#include "core/registration/refine/MeshScene.h"

#include <memory>
#include <optional>

namespace transformfit {

/// The pose that a search has found, with what speaks for it.
struct Alignment {
  IcpResult found;
  Diagnosis diagnosis{};
  std::optional<Error> failure{};        ///< no points match, or the scale collapsed
  double evidence = 0;                   ///< for each unit of area
  std::optional<PointPairing> pairing{}; ///< of landmarks
  std::optional<MeshCandidate> onMesh{}; ///< not yet polished
  std::unique_ptr<MeshScene> meshScene{};
  bool adjoins = false; ///< it is the placement, in which the two share a wall

  /// Whether the two agree beyond chance, be the pose unique or not.
  bool fits() const { return !failure && !diagnosis.isWeak; }
  bool isSure() const { return !failure && !diagnosis.isDoubtful(); }

  /// Whether it is clearly better than an alignment of the same points with the same target.
  bool beats(const Alignment& other) const;
};

} // namespace transformfit
