#pragma once

#include "core/registration/judge/Diagnosis.h"
#include "core/registration/refine/MeshScene.h"

namespace transformfit {

/// Whether it leaves hardly a point that another pose could lay on the mesh.
bool isComplete(const MeshCandidate& candidate);

/// Whether the two agree more closely than the downsampled clouds can show.
bool isTight(const MeshScene& scene, const MeshCandidate& candidate);

/// Whether neither the noise nor the differences between the shapes rule the candidate out.
bool isClose(const MeshScene& scene, const MeshCandidate& candidate, const MeshCandidate& best);

/// Whether it is clearly better than the result of another search with the same points.
bool beats(const MeshScene& scene, MeshCandidate candidate, const MeshScene& otherScene,
           MeshCandidate other);

/// Whether the user's placement speaks for the candidate, although the best covers more.
bool mayStay(const MeshScene& scene, const MeshCandidate& candidate, const MeshCandidate& best);

/// Refines `start` with a free scale, and returns that scale if the fit is far better than `rigid`.
std::optional<double> scaleIfFarBetterOnMesh(const MeshScene& scene, const MeshCandidate& rigid,
                                             const Pose& start);

/// Picks among the finalists, best first.
const MeshCandidate& chooseOnMesh(const MeshScene& scene,
                                  const std::vector<MeshCandidate>& finalists);

/// `chosen` is one of the finalists.
Diagnosis diagnoseOnMesh(const MeshScene& scene, const Scene& downsampled,
                         const MeshCandidate& chosen, const std::vector<MeshCandidate>& finalists);

} // namespace transformfit
