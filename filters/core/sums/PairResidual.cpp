#include "core/sums/PairResidual.h"

namespace transformfit {

PairResidual PairResidual::of(const PairSet& pairs, const Tile& tile, std::size_t index) {
  return {{tile.span.segment, tile.indexInSegment(index)},
          pairs.executor->rank(),
          notANumber,
          tile.weights[index],
          pointAt(tile.source, index),
          pointAt(tile.target, index),
          tile.weightsAt(index, pairs.dimension)};
}

Vector3 PairResidual::residual(const Map& map) const {
  Vector3 difference = (target - map.targetOrigin) - map.offsetOf(source);
  for (int axis = 0; axis < 3; ++axis) {
    difference[axis] = axis < map.dimension && std::isfinite(target[axis]) ? difference[axis] : 0;
  }
  return difference;
}

void recordLeftOut(const PairSet& pairs, const PairResidual& pair, double distance) {
  if (pair.rank == pairs.executor->rank()) {
    if (double* distances = pairs.segments[pair.location.segment].outputs.leaveOneOutDistances) {
      distances[pair.location.index] = distance;
    }
  }
}

} // namespace transformfit
