#pragma once

#include "data/Blocks.h"
#include "data/parallel/PipelineExecutor.h"

namespace transformfit {

/// The flag of a ghost, or of a point that an earlier piece has too.
constexpr std::uint8_t copyFlag = 1;

/// The strongest claim that a cell has on a point. Vertices have none.
enum class CellUse : std::uint8_t { None, GhostCell, RealCell };

std::vector<CellUse> cellUseOf(const Block& block);

/// Marks the mesh points that an earlier piece of the same dataset has too, and those of ghost
/// cells alone. Points without cells may coincide by right, as repeated measurements do.
void markSeams(PipelineExecutor& executor, const Blocks& blocks,
               std::vector<std::vector<std::uint8_t>>& flags);

} // namespace transformfit
