#pragma once

#include "core/general/GeneralProblem.h"

namespace transformfit {

/// The best of the minima that these starts lead to, all on the form of one pass. With `isThorough`
/// it tries all orientations too, unless the best is plain. Warns of rivals.
Parameters findBestMinimum(const GeneralProblem& problem, const std::vector<Parameters>& starts,
                           bool isThorough, Warnings& warnings);

} // namespace transformfit
