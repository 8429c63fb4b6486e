#pragma once

#include "core/registration/refine/MeshScene.h"
#include "core/registration/refine/PoseCandidate.h"

namespace transformfit {

/// Refines the placement and the poses that were found on the downsampled clouds on the mesh
/// itself, on more points the longer they stay in the running. With `searches`, the mesh's near
/// symmetries add their poses. Returns those that are left, best first; none if no points match.
std::vector<MeshCandidate> searchOnMesh(const MeshScene& scene,
                                        const std::vector<PoseCandidate>& coarse, bool searches);

} // namespace transformfit
