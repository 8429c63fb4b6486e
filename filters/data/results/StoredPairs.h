#pragma once

#include "data/Run.h"
#include "data/input/PairingSettings.h"

namespace transformfit {

/// If the run's first input is the moved output of a fit, makes its two inputs the pairs that the
/// fit used. Its ids, weights and dimension fill in those that are not set. Throws `Error` if the
/// fit does not hold its pairs.
void takePairsFromFit(Run& run, PairingSettings& settings, int& dimension);

} // namespace transformfit
