#pragma once

#include "data/input/Ownership.h"

namespace transformfit {

/// The strongest claim that a cell has on a point. Vertices have none.
enum class CellUse : std::uint8_t { None, GhostCell, RealCell };

std::vector<CellUse> cellUseOf(const Block& block);

/// Marks the mesh points that an earlier piece of the same dataset has too, and those of ghost
/// cells alone. Points without cells may coincide by right, as repeated measurements do.
void markSeams(PipelineExecutor& executor, const Blocks& blocks, Ownership& ownership);

} // namespace transformfit
