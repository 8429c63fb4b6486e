#pragma once

#include "core/registration/prepare/Scene.h"
#include "core/registration/score/Evidence.h"

namespace transformfit {

/// A proposed pose on its way through the search.
struct PoseCandidate {
  IcpResult result;
  IcpSettings pull; ///< how it is drawn in from afar; with no first cutoff if it is near already
  bool isPlaced = false; ///< it began where the user has put the clouds
  double startScale = 1;
  Evidence evidence{};

  const Pose& pose() const { return result.pose; }
  bool hasCollapsed() const { return !(result.pose.scale > startScale / 4); }
  bool isLive() const { return result.hasMatches && !hasCollapsed(); }
  double score() const { return isLive() ? evidence.total() : -infinity; }
};

/// How much is spent on a candidate.
struct Effort {
  std::size_t points;
  int iterations;
  std::size_t judgedPoints;
  double gate = infinity; ///< in spacings: no point matches further across the surface
};

/// Draws the candidates in that need it, on a coarse copy of the target.
void attract(const Problem& problem, const Scene& scene, std::vector<PoseCandidate>& candidates);

/// Iterates each on the downsampled clouds, and weighs its evidence.
void refineDownsampled(const Problem& problem, const Scene& scene, const Effort& effort,
                       std::vector<PoseCandidate>& candidates);

} // namespace transformfit
