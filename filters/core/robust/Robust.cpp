#include "core/robust/Robust.h"

#include "core/Text.h"
#include "core/apply/MapColumns.h"
#include "core/robust/Minority.h"
#include "core/robust/Threshold.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Projective.h"
#include "core/statistics/Comparison.h"

namespace transformfit {
namespace {

/// Where there are plain outliers, milder ones may have widened the consensus.
bool mayHideATighterFit(const Sample& sample, const Consensus& consensus) {
  const bool hasOutliers = 10 * consensus.inlierCount < 9 * sample.size();
  return looseness(sample, consensus) > (hasOutliers ? suspiciouslyLoose / 2 : suspiciouslyLoose);
}

std::optional<Consensus> withinThreshold(const Sample& sample, const Model& model,
                                         const RobustOptions& options) {
  auto consensus = searchConsensus(sample, model, {options.threshold, 0}, options.seed);
  const bool stands =
      consensus && consensus->inlierCount > static_cast<std::size_t>(model.minimumPairs) &&
      (2 * consensus->inlierCount > sample.size() || isBeyondChance(sample, model, *consensus));
  return stands ? consensus : std::nullopt;
}

std::optional<Consensus> withinNoise(const Sample& sample, const Model& model,
                                     const RobustOptions& options) {
  const auto growFrom = [&](std::size_t quorum) -> std::optional<Consensus> {
    const auto core = searchConsensus(sample, model, {0, quorum}, options.seed);
    return core ? std::optional(growConsensus(sample, model, *core)) : std::nullopt;
  };
  const std::size_t size = sample.size();
  auto best = growFrom(std::max<std::size_t>(size / 2, model.minimumPairs) + 1);

  // A majority comes first, since a minority may be tighter and still wrong. A loose one, though,
  // has swallowed outliers.
  const auto challenge = [&](const std::optional<Consensus>& minority) {
    if (minority && isBeyondChance(sample, model, *minority) &&
        (!best || logEvidence(sample, model, *minority) > logEvidence(sample, model, *best))) {
      best = minority;
    }
  };
  if (best && size >= 50 && looseness(sample, *best) > suspiciouslyLoose) {
    challenge(growFrom(3 * size / 10));
  }
  if (size >= 30 && (!best || mayHideATighterFit(sample, *best))) {
    challenge(findMinority(sample, model, options.seed));
  }
  return best && looseness(sample, *best) < explainsTooLittle ? best : std::nullopt;
}

Consensus findConsensus(const Sample& sample, const Model& model, const PairSet& pairs,
                        const Moments& moments, const RobustOptions& options) {
  if (sample.size() <= static_cast<std::size_t>(model.minimumPairs)) {
    throw Error("Too few pairs: a Robust " + model.name + " fit needs at least " +
                std::to_string(model.minimumPairs + 1) + " distinct pairs, one more than the " +
                "minimum of " + std::to_string(model.minimumPairs) + ", but has " +
                std::to_string(sample.size()) + ". Add pairs, or set Method to Least Squares.");
  }
  auto consensus = options.threshold > 0 ? withinThreshold(sample, model, options)
                                         : withinNoise(sample, model, options);
  if (!consensus) {
    if (moments.source.scatter.allFinite() && moments.target.scatter.allFinite()) {
      Warnings unused;
      checkLayout(model, moments, unused); // A degenerate layout is the better explanation.
    }
    throw noConsensus(model, options);
  }
  pairs.executor->checkAbort();
  return *consensus;
}

struct Classification {
  Moments inliers;
  double squaredError = 0; ///< of the inliers, without weights
  std::int64_t changes = 0;
  void operator+=(const Classification& other) {
    inliers += other.inliers;
    squaredError += other.squaredError;
    changes += other.changes;
  }
};

/// One pass that marks the outliers and sums the moments of the rest.
Classification classify(const PairSet& pairs, const Map& map, RobustFit& fit) {
  const double limit = square(fit.threshold);
  auto result = sumOverPairs<Classification>(pairs, [&](Classification& sum, Tile& tile) {
    Column squares;
    squaredResiduals(map, tile, squares);
    std::uint8_t* mask = fit.outliers[tile.span.segment].data();
    Classification part;
    for (std::size_t i = 0; i < tile.count; ++i) {
      const auto isInlier = static_cast<int>(squares[i] <= limit);
      std::uint8_t& flag = mask[tile.indexInSegment(i)];
      part.changes += flag == isInlier ? 1 : 0;
      flag = static_cast<std::uint8_t>(1 - isInlier);
      tile.weights[i] *= isInlier;
      part.squaredError += std::min(squares[i], limit) * isInlier;
    }
    tile.hasGaps = true;
    tile.keepUsable(pairs.dimension);
    if (tile.count > 0) {
      part.inliers = momentsOf(tile);
    }
    sum += part;
  });
  result.inliers.recentre();
  return result;
}

/// Classifies and refits in turn on all pairs. At a fixed threshold each round lowers the sum of
/// truncated squares, so the rounds end.
RobustFit finish(const Model& model, const PairSet& pairs, const Moments& moments,
                 const Consensus& consensus, int thresholdUpdates, const RobustOptions& options) {
  constexpr int roundLimit = 200;
  RobustFit fit{&model, {}, {}, consensus.threshold, {}};
  for (const PairSegment& segment : pairs.segments) {
    fit.outliers.emplace_back(segment.size());
  }
  const PairSet inliers = fit.inliersOf(pairs);
  Map map = consensus.map;
  for (int round = 0; round < roundLimit; ++round) {
    const Classification classified = classify(pairs, map, fit);
    if (classified.changes == 0 && round > thresholdUpdates) {
      return fit;
    }
    fit.inliers = classified.inliers;
    fit.inliers.source.isSinglePrecision = moments.source.isSinglePrecision;
    fit.inliers.target.isSinglePrecision = moments.target.isSinglePrecision;
    if (fit.inliers.count <= model.minimumPairs) {
      throw noConsensus(model, options);
    }
    if (round < thresholdUpdates) {
      fit.threshold = noiseThreshold(model, fit.inliers, classified.squaredError);
    }
    fit.solution = solve(model, inliers, fit.inliers, &map);
    map = fit.solution.map;
  }
  warnOfUnsettledInliers(fit.solution.warnings);
  return fit;
}

} // namespace

Error noConsensus(const Model& model, const RobustOptions& options) {
  return Error("No consensus: no " + model.name + " transformation " +
               (options.threshold > 0
                    ? "brings more pairs within " + formatNumber(options.threshold) +
                          " than chance would. Raise InlierThreshold"
                    : std::string("fits a clear share of the pairs. Set InlierThreshold")) +
               ", check the pairing, or choose another Transformation.");
}

void warnOfUnsettledInliers(Warnings& warnings) {
  warnings.emplace_back("The set of inliers did not settle, so a few pairs near the threshold may "
                        "be on its wrong side. Raise InlierThreshold.");
}

void warnOfLooseThreshold(double threshold, Warnings& warnings) {
  warnings.push_back("The estimated InlierThreshold of " + formatNumber(threshold, 3) +
                     " is large beside the spread of the points, so wrong pairs may count as "
                     "inliers. Set it to a few times the error of a good pair.");
}

PairSet RobustFit::inliersOf(PairSet pairs) const {
  for (std::size_t segment = 0; segment < pairs.segments.size(); ++segment) {
    pairs.segments[segment].outliers = outliers[segment].data();
  }
  return pairs;
}

RobustFit fitRobustly(const Model* model, const PairSet& pairs, const Moments& moments,
                      const RobustOptions& options) {
  const Model& simplest = model ? *model : findModel(pairs.dimension, Family::Translation);
  if (moments.count < simplest.minimumPairs) {
    Warnings unused;
    checkLayout(simplest, moments, unused);
  }
  const Sample sample(pairs, moments, options.seed);
  const auto search = [&](const Model& candidate) {
    return findConsensus(sample, candidate, pairs, moments, options);
  };
  const auto fitAll = [&](const Model& candidate, const Consensus& consensus) {
    const int thresholdUpdates = options.threshold > 0 || sample.isComplete() ? 0 : 1;
    RobustFit fit = finish(candidate, pairs, moments, consensus, thresholdUpdates, options);
    // Plain noise may be this large, but it leaves no outliers.
    if (options.threshold == 0 && 10 * fit.inliers.count < 9 * moments.count &&
        looseness(sample, consensus) > suspiciouslyLoose) {
      warnOfLooseThreshold(fit.threshold, fit.solution.warnings);
    }
    return fit;
  };
  if (model) {
    return fitAll(*model, search(*model));
  }

  std::optional<std::pair<const Model*, Consensus>> best;
  double bestEvidence = -infinity;
  std::string firstFailure;
  for (const Model& candidate : allModels()) {
    if (candidate.dimension != pairs.dimension) {
      continue;
    }
    try {
      const Consensus consensus = search(candidate);
      const double evidence = logEvidence(sample, candidate, consensus);
      if (!best || evidence > bestEvidence) {
        best = {&candidate, consensus};
        bestEvidence = evidence;
      }
    } catch (const Error& error) {
      firstFailure = firstFailure.empty() ? error.what() : firstFailure;
    }
  }
  if (!best) {
    throw Error(firstFailure);
  }
  RobustFit fit = fitAll(*best->first, best->second);
  const ComparisonRow chosen =
      rankModels(fit.inliersOf(pairs), fit.inliers, Criterion::FTest, false).front();
  return chosen.model == fit.model
             ? fit
             : fitAll(*chosen.model, Consensus(sample, chosen.solution.map, fit.threshold));
}

} // namespace transformfit
