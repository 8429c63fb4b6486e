#pragma once

#include "core/registration/refine/Candidate.h"

namespace transformfit {

/// Picks among the finalists, best first, and says in the result how far it can be trusted.
Candidate judge(const Problem& problem, const Scene& scene,
                const std::vector<Candidate>& finalists);

/// The same problem with a free scale.
Problem withScale(const Problem& problem);

/// The scale of `scaled`, if it is far better than a rigid pose.
std::optional<double> scaleIfFarBetter(const Candidate& scaled, double rigidScore);

} // namespace transformfit
