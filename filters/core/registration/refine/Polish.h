#pragma once

#include "core/registration/prepare/Problem.h"

// The last iterations, on the target's finest level and on the target itself.
namespace transformfit {

/// `spacing` is about how far off the pose may still be, in the target's units.
void polish(const Problem& problem, double spacing, IcpResult& found);

/// Of a copy's points, at least this share falls on the target's. The rest may be strays.
constexpr double shareOfACopy = 0.9;

/// Whether this share of the source's points fall on points of the target, as a copy's do.
bool sharesPoints(const Problem& problem, const Pose& pose, double share);

void matchSharedPoints(const Problem& problem, IcpResult& found);

} // namespace transformfit
