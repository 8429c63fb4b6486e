#include "data/input/BodyInput.h"

#include "data/input/CloudInputs.h"
#include "data/input/SurfaceInputs.h"

namespace transformfit {

BodyInput::BodyInput(PipelineExecutor& executor, const Blocks& blocks,
                     const std::string& weightArray)
    : m_ownership(executor, blocks) {
  m_body.executor = &executor;
  m_body.cloud = {cloudOf(blocks, m_ownership), {}, weightsOf(executor, blocks, weightArray)};
  for (const int space : {3, 2}) {
    SurfaceCells cells = surfaceOf(executor, blocks, space, weightArray);
    if (onAnyRank(executor, !cells.triangles.empty()) && !cells.isMostlyBare) {
      m_body.cellDimension = space - 1;
      m_body.cells = std::move(cells.triangles);
      m_body.cellWeights = std::move(cells.weights);
      return;
    }
  }
}

} // namespace transformfit
