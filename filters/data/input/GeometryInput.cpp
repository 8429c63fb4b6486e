#include "data/input/GeometryInput.h"

#include "data/input/CloudInputs.h"
#include "data/input/SurfaceInputs.h"

namespace transformfit {

GeometryInput::GeometryInput(PipelineExecutor& executor, const Blocks& blocks,
                             const std::string& weightArray)
    : m_ownership(executor, blocks) {
  m_geometry.executor = &executor;
  m_geometry.cloud = {cloudOf(blocks, m_ownership), {}, weightsOf(executor, blocks, weightArray)};
  for (const int space : {3, 2}) {
    SurfaceCells cells = surfaceOf(executor, blocks, space, weightArray);
    if (onAnyRank(executor, !cells.triangles.empty()) && !cells.isMostlyBare) {
      m_geometry.cellDimension = space - 1;
      m_geometry.cells = std::move(cells.triangles);
      m_geometry.cellWeights = std::move(cells.weights);
      return;
    }
  }
}

} // namespace transformfit
