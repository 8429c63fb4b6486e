#include "core/statistics/Influence.h"

#include "core/apply/Move.h"
#include "core/solvers/Solve.h"
#include "core/solvers/iterative/ErrorForm.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Uncertainty.h"

namespace transformfit {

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
  try {
    return refit(withoutOutputs(std::move(pairs)), withError);
  } catch (const Error&) {
    return std::nullopt;
  }
}

} // namespace transformfit
