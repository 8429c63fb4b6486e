#pragma once

#include "core/registration/judge/Advice.h"
#include "core/registration/prepare/Problem.h"

namespace transformfit {

/// The least turned of these poses that lays the source's points on the target's, refined. Clouds
/// without a surface give the coarse levels little to hold on to, but a copy has the same moments.
std::optional<IcpResult> findCopy(const Problem& problem, std::vector<Pose> poses, bool mayGoFar);

} // namespace transformfit
