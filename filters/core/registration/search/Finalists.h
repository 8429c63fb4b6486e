#pragma once

#include "core/registration/refine/PoseCandidate.h"

namespace transformfit {

constexpr Effort coarseIterations{200, 4, 250};
constexpr Effort fineIterations{600, 10, 1200};
constexpr std::size_t finalistCountOnClouds = 6;

/// A rough pose, which `attract` draws in with a wide kernel.
PoseCandidate startFromAfar(const Problem& problem, const Pose& pose);

/// Refines the placement, the rough `otherStarts` and the poses that features propose on the
/// downsampled clouds. Returns the best distinct ones, best first, and those that began as placed.
std::vector<PoseCandidate> finalistsAmong(const Problem& problem, const Scene& scene,
                                          const std::vector<Pose>& otherStarts,
                                          const std::vector<Pose>& ofFeatures,
                                          std::size_t finalistCount = finalistCountOnClouds);

} // namespace transformfit
