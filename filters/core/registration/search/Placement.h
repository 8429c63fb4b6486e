#pragma once

#include "core/registration/refine/PoseCandidate.h"

namespace transformfit {

/// The refined placement, if the clouds lie on each other there as wholes and no other pose comes
/// near it. Only a pose in which as much of them meets could replace it, and a short search finds
/// those.
std::optional<PoseCandidate> unrivalledPlacement(const Problem& problem, const Scene& scene,
                                                 const std::vector<Pose>& alignedStarts);

} // namespace transformfit
