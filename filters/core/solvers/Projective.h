#pragma once

#include "core/solvers/Solution.h"

namespace transformfit {

/// Minimises the geometric error from the normalised direct linear transform (Hartley 1997) and
/// from the affine fit, so it is never worse than that. Throws `Error` if the pairs allow no map.
Solution solveProjective(const Model& model, const PairSet& pairs, const Moments& moments);

/// Levenberg-Marquardt from `start`, for at most `stepLimit` steps.
Solution refineProjective(const PairSet& pairs, const Moments& moments, const Map& start,
                          int stepLimit = 500);

/// The same, but it ends with a step whose squared movements sum to less than `tolerance` times a
/// pair's mean squared residual. The error and the information are those before that step.
Solution refineProjective(const PairSet& pairs, const Moments& moments, const Map& start,
                          int stepLimit, double tolerance);

/// Throws `Error` if the solution has collapsed or is not determined; warns if it barely is.
void checkProjective(const Model& model, const Moments& moments, Solution& solution);

/// The entries of the centred matrix that vary. One entry of the last row, the largest, is held to
/// fix the matrix's scale.
std::vector<int> freeEntries(const Map& map, const Moments& moments);

} // namespace transformfit
