#pragma once

#include "data/Run.h"
#include "data/moving/BlockMotion.h"
#include "data/moving/OutputSettings.h"

namespace transformfit {

/// Replaces the vectors, tensors and positions that each block shares with its entry in `outputs`
/// by moved ones. Says what it did in the field arrays `TurnedArrays`, `TensorOrders` and
/// `LeftArrays`.
void turnArrays(Run& run, const BlockMotions& motions, const Blocks& blocks,
                const std::vector<vtkDataSet*>& outputs, const OutputSettings& settings);

} // namespace transformfit
