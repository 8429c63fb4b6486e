#pragma once

#include "core/registration/prepare/Problem.h"

// The last iterations, on a cloud's fine voxels and on its own points.
namespace transformfit {

/// `distance` is about how far off the pose may still be, in the target's units.
void polish(const Problem& problem, double distance, IcpResult& found, double leastCutoff = 0);

/// How many points lie on the target under this pose, by the weights of a kernel.
double supportOf(const Problem& problem, const Pose& pose, double cutoff);

/// Whether the pose moves the points by about a thin wall, but brings them no nearer to the
/// target's own.
bool fitsAsPlaced(const Problem& problem, const Pose& pose);

/// Of a copy's points, at least this share falls on the target's. The rest may be strays.
constexpr double shareOfACopy = 0.9;

/// Whether this share of the source's points fall on points of the target, as a copy's do.
bool sharesPoints(const Problem& problem, const Pose& pose, double share);

void matchSharedPoints(const Problem& problem, IcpResult& found);

} // namespace transformfit
