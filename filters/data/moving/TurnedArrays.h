#pragma once

#include "core/apply/Motion.h"
#include "data/Blocks.h"
#include "data/Run.h"
#include "data/moving/OutputSettings.h"

namespace transformfit {

/// Replaces the vectors, tensors and positions that each block shares with its entry in `outputs`
/// by moved ones. Says what it did in the field arrays `TurnedArrays`, `TensorOrders` and
/// `LeftArrays`.
void turnArrays(Run& run, const Motion& motion, const Blocks& blocks,
                const std::vector<vtkDataSet*>& outputs, const OutputSettings& settings);

} // namespace transformfit
