#include "core/robust/GeneralRobust.h"

#include "core/Text.h"
#include "core/robust/GeneralConsensus.h"
#include "core/statistics/Influence.h"

namespace transformfit {
namespace {

struct Classification {
  std::int64_t outlierCount = 0;
  std::int64_t changes = 0;
  void operator+=(const Classification& other) {
    outlierCount += other.outlierCount;
    changes += other.changes;
  }
};

Classification classify(const PairSet& pairs, const Map& map, RobustFit& selection) {
  return sumOverPairs<Classification>(pairs, [&](Classification& sum, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      const PairResidual pair = PairResidual::of(pairs, tile, i);
      const AxisSquares own = AxisSquares::of(pair.residual(map), pair.weights);
      const std::uint8_t isOutlier = own.squares.sum() <= square(selection.threshold) ? 0 : 1;
      std::uint8_t& flag = selection.outliers[pair.location.segment][pair.location.index];
      sum += {isOutlier, flag != isOutlier ? 1 : 0};
      flag = isOutlier;
    }
  });
}

AxisSquares sumSquares(const PairSet& pairs, const Map& map) {
  return sumOverPairs<AxisSquares>(pairs, [&](AxisSquares& sum, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      const PairResidual pair = PairResidual::of(pairs, tile, i);
      const AxisSquares own = AxisSquares::of(pair.residual(map), pair.weights);
      if (own.squares.allFinite()) { // A point on the horizon has no residual.
        sum += own;
      }
    }
  });
}

/// The plain search copes with more outliers, so it goes first wherever it can see the same map.
std::optional<RobustFit> searchPlainly(const Model& model, const PairSet& pairs,
                                       const Assumptions& assumptions,
                                       const RobustOptions& options) {
  if (pairs.isByAxis() || assumptions.allowsMirror || model.family == Family::ScaledAxes) {
    return std::nullopt;
  }
  const Moments moments = momentsOf(pairs);
  try {
    // Among a few pairs the locks may be what shows a blunder up.
    return moments.count > 4 * model.minimumPairs
               ? std::optional(fitRobustly(&model, pairs, moments, options))
               : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

void doubtThreshold(const Model& model, const RobustOptions& options, GeneralRobustFit& fit) {
  const AxisMoments& inliers = fit.solution.moments;
  const double looseness = std::sqrt(fit.solution.squaredDistances / inliers.totalSquares());
  if (options.threshold > 0 || !(looseness < infinity)) {
    return;
  }
  if (looseness > explainsTooLittle) {
    throw noConsensus(model, options);
  }
  if (looseness > suspiciouslyLoose && 9 * fit.outlierCount > inliers.pairs.count) {
    warnOfLooseThreshold(fit.selection.threshold, fit.solution.warnings);
  }
}

} // namespace

GeneralRobustFit fitRobustly(const Model& model, const PairSet& pairs,
                             const Assumptions& assumptions, const RobustOptions& options) {
  std::optional<RobustFit> plain = searchPlainly(model, pairs, assumptions, options);
  RobustFit selection = plain.value_or(RobustFit());
  std::optional<GeneralConsensus> consensus;
  if (!plain) {
    consensus = searchGenerally(model, pairs, assumptions, options);
    selection.threshold = consensus->threshold;
    for (const PairSegment& segment : pairs.segments) {
      selection.outliers.emplace_back(segment.size());
    }
    classify(pairs, consensus->parameters.map(), selection);
  }
  const PairSet inliers = selection.inliersOf(pairs);
  const Starts starts{Starts::Thorough, consensus ? &consensus->parameters : nullptr};
  GeneralSolution solution = solveGenerally(model, inliers, assumptions, starts);

  constexpr int roundLimit = 100;
  constexpr int thresholdUpdates = 2;
  for (int round = 0;; ++round) {
    const bool updates = options.threshold == 0 && round < thresholdUpdates;
    if (updates) { // From the present inliers, however far a prior has moved the fit from them.
      selection.threshold = sumSquares(inliers, solution.map()).threshold(solution);
    }
    const Classification classified = classify(pairs, solution.map(), selection);
    if (classified.changes > 0) {
      try {
        solution =
            solveGenerally(model, inliers, assumptions, {Starts::Thorough, &solution.parameters});
      } catch (const Error&) {
        throw noConsensus(model, options);
      }
    }
    if (classified.changes == 0 || round == roundLimit) {
      if (classified.changes > 0) {
        warnOfUnsettledInliers(solution.warnings);
      }
      GeneralRobustFit fit{std::move(selection), std::move(solution), classified.outlierCount};
      doubtThreshold(model, options, fit);
      return fit;
    }
  }
}

} // namespace transformfit
