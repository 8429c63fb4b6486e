#pragma once

#include "core/registration/prepare/Scene.h"

namespace transformfit {

/// Poses that lay the source's largest planes on planes of the target, at each of the scales. Local
/// features miss them where a part has only flat faces and the scan lacks those behind its edges.
std::vector<Pose> planePoses(const Problem& problem, const Scene& scene,
                             const std::vector<double>& scales);

} // namespace transformfit
