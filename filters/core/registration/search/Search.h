#pragma once

#include "core/registration/judge/Advice.h"
#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// Refines the clouds as placed and, if there are any, `otherStarts` and the poses that local
/// features propose. Takes the one with the most evidence, judges it, and polishes it on the
/// target's finest level or on its mesh. Throws `Error` if no points match or the scale collapses.
IcpResult searchPose(const Problem& problem, const std::vector<Pose>& otherStarts);

/// The least turned of these poses that lays the source's points on the target's, refined. Clouds
/// without a surface give the coarse levels little to hold on to, but a copy has the same moments.
std::optional<IcpResult> findCopy(const Problem& problem, std::vector<Pose> poses, bool mayGoFar);

} // namespace transformfit
