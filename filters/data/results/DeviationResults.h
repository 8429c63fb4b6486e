#pragma once

#include "core/deviation/Deviation.h"
#include "data/Blocks.h"
#include "data/Run.h"

namespace transformfit {

/// Makes a run's first output a copy of its first input that shares all data, and gives each block
/// the point arrays of a deviation.
std::vector<DeviationOutputs> addDeviationArrays(Run& run, bool withTolerance);

/// The field arrays, and the other outputs: the histogram, the defects, the Target and the flags.
void addDeviationResults(Run& run, const Deviations& result, const DeviationOptions& options);

} // namespace transformfit
