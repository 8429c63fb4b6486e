#pragma once

#include "core/models/Map.h"
#include "data/input/Blocks.h"

namespace transformfit {

/// Replaces the vectors and normals that `output` shares with the block by moved ones: the active
/// ones, and with `movesAll` every array of three components but colours and texture coordinates.
void moveDirectionArrays(Executor& executor, const Map& map, const Block& block, vtkDataSet& output,
                         bool movesAll);

} // namespace transformfit
