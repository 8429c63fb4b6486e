#pragma once

#include "core/registration/prepare/Scene.h"
#include "core/registration/propose/Features.h"

namespace transformfit {

/// Poses that many correspondence points agree on, best first, and on a mesh those of its planes. A
/// Euclidean model is tried at a ladder of scales about 1 and about that of the areas.
std::vector<Pose> featurePoses(const Problem& problem, const Scene& scene);

/// The few on which the most distinctive points agree, at the scene's own scale. They are enough to
/// find the poses in which most of the two clouds meet.
std::vector<Pose> widelySupportedPoses(const Problem& problem, const Scene& scene);

/// The same as `featurePoses` for features that are at hand, at the scale between their clouds'
/// spacings.
std::vector<Pose> featurePoses(const Problem& problem, const Features& source,
                               const Features& target);

} // namespace transformfit
