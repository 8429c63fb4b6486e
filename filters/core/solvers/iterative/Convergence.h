#pragma once

#include "core/solvers/iterative/IterativeProblem.h"

namespace transformfit {

/// Measures the form and minimises it in turn, until the minimum has all its digits. Where the form
/// is not exact the steps are damped, as by Levenberg and Marquardt.
IterativeSolution converge(const IterativeProblem& problem, const Parameters& start);

} // namespace transformfit
