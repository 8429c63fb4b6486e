#pragma once

#include "data/Run.h"
#include "data/moving/BlockMotion.h"

namespace transformfit {

/// Gives each entry of `outputs` cells of its own where the map has spoilt those of its block:
/// mirrored cells run the other way, and tilted voxels and pixels become hexahedra and quads. Warns
/// of the cells that have no such freedom.
void keepCellsValid(Run& run, const BlockMotions& motions, const Blocks& blocks,
                    const std::vector<vtkDataSet*>& outputs);

} // namespace transformfit
