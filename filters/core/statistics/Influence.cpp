#include "core/statistics/Influence.h"

#include "core/apply/Move.h"
#include "core/general/ErrorForm.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Uncertainty.h"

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

Influence Influence::of(const Model& model, const Solution& solution, const Moments& moments) {
  const auto refit = [&model, whole = solution.map](const PairSet& pairs, bool withError) {
    // With few pairs, leaving one out can move a projective optimum out of reach of a warm start.
    constexpr std::int64_t coldStartLimit = 100;
    const Moments rest = momentsOf(pairs);
    const Map found =
        solve(model, pairs, rest, withError || rest.count > coldStartLimit ? &whole : nullptr).map;
    return Refit{found, withError ? moveAndMeasure(pairs, found).weightedSquares : notANumber};
  };
  return {solution.map,
          transformfit::unitCovariance(model, solution, moments),
          0,
          moments.count,
          moments.weight,
          model.degreesOfFreedom(moments.count),
          refit};
}

Matrix3 Influence::leverageOf(const PairResidual& pair) const {
  return positionCovariance(map, unitCovariance, pair.source) *
         metricOf(map, noiseRatio, pair.weights);
}

std::optional<Influence::Refit> Influence::refitWithout(const PairResidual& pair, PairSet pairs,
                                                        bool withError) const {
  if (pair.rank == pairs.executor->rank()) {
    pairs.leftOut = pair.location;
  }
  for (PairSegment& segment : pairs.segments) {
    segment.outputs = {};
  }
  try {
    return refit(pairs, withError);
  } catch (const Error&) {
    return std::nullopt;
  }
}

} // namespace transformfit
