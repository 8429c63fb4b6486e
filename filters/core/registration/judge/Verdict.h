#pragma once

#include "core/registration/judge/Diagnosis.h"
#include "core/registration/refine/PoseCandidate.h"

namespace transformfit {

/// From this share of the smaller surface on, the clouds are taken for whole objects.
constexpr double wholeOverlap = 0.75;

/// A placement that has less than this share of the best pose's evidence does not stay.
constexpr double leastShareToStay = 0.2;

/// A pose with this many times the conflict of another is clearly worse.
constexpr double moreConflict = 1.3;

// A pose with this many times the evidence of another is better beyond the chances of downsampling,
// or far better.
constexpr double clearlyBetter = 1.15;
constexpr double farBetter = 1.3;

/// Two specimens differ by a few percent in size, and that is worth no word.
constexpr double leastScaleBetweenSpecimens = 0.1;

/// Poses that are this far apart are different answers, on clouds of this spacing.
double differentAnswer(const Problem& problem, double spacing);

/// Whether the surfaces agree little better than unrelated ones can.
bool isWeak(const Evidence& evidence);

/// Whether they coincide where they meet, as two scans of one thing do.
bool isTight(const Evidence& evidence);

/// Whether most of one surface lies on a good part of the other. A small patch fits at any scale.
bool matchesAsAWhole(const Evidence& evidence);

/// Picks among the finalists, best first.
const PoseCandidate& choose(const Problem& problem, const Scene& scene,
                            const std::vector<PoseCandidate>& finalists);

/// `chosen` is one of the finalists.
Diagnosis diagnose(const Problem& problem, const Scene& scene, const PoseCandidate& chosen,
                   const std::vector<PoseCandidate>& finalists);

/// The same problem with a free scale.
Problem withScale(const Problem& problem);

/// The scale of `scaled`, if it is far better than a rigid pose.
std::optional<double> scaleIfFarBetter(const PoseCandidate& scaled, double rigidScore);

} // namespace transformfit
