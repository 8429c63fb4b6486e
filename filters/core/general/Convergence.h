#pragma once

#include "core/general/GeneralProblem.h"

namespace transformfit {

/// Measures the form and minimises it in turn, until the minimum has all its digits. Where the form
/// is not exact the steps are damped, as by Levenberg and Marquardt.
GeneralSolution converge(const GeneralProblem& problem, const Parameters& start);

} // namespace transformfit
