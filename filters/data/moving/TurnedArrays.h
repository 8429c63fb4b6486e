#pragma once

#include "core/apply/Motion.h"
#include "data/Blocks.h"
#include "data/Run.h"
#include "data/moving/OutputSettings.h"

namespace transformfit {

/// Replaces the vectors and tensors that each block shares with its entry in `outputs` by moved
/// ones, and lists them in the field array `TurnedArrays`.
void turnArrays(Run& run, const Motion& motion, const Blocks& blocks,
                const std::vector<vtkDataSet*>& outputs, const OutputSettings& settings);

} // namespace transformfit
