#pragma once

#include "core/solvers/iterative/IterativeProblem.h"

namespace transformfit {

/// A lead that rules another fit out: odds of twenty to one.
constexpr double decisiveLogLikelihood = 3;

/// The best of the minima that these starts lead to, all on the form of one pass. With `isThorough`
/// it tries all orientations too, unless the best is unambiguous. Warns of rivals.
Parameters findBestMinimum(const IterativeProblem& problem, const std::vector<Parameters>& starts,
                           bool isThorough, Warnings& warnings);

} // namespace transformfit
