#pragma once

#include "core/registration/search/Alignment.h"

#include <optional>
#include <vector>

namespace transformfit {

/// Refines the start and, if there are any, `otherStarts` and the poses that local features
/// propose. Takes the one with the most evidence and diagnoses it. `copyStarts` are tried as well
/// on a mesh: poses under which the vertices would fall on their copies.
Alignment alignSurfaces(const Problem& problem, const std::vector<Pose>& otherStarts,
                        const std::vector<Pose>& copyStarts = {});

/// Ends an alignment with a mesh at the optimum of these points, which lie in patches of
/// neighbours.
void polishOnMesh(Samples all, Alignment& alignment);

/// Ends an alignment of two clouds at the optimum of a problem with more points and finer voxels.
/// With `triesStart`, the optimum nearest to the start wins if it is as good.
void polishOnMore(const Problem& more, bool triesStart, Alignment& alignment);

/// The least turned of these poses that lays the source's points on the target's, refined. Clouds
/// without a surface give a search little to hold on to, but a copy has the same moments.
std::optional<IcpResult> findCopy(const Problem& problem, std::vector<Pose> poses, bool mayGoFar);

} // namespace transformfit
