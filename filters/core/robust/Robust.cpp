#include "core/robust/Robust.h"

#include "core/base/Text.h"
#include "core/robust/ConsensusSearch.h"
#include "core/robust/InlierNoise.h"
#include "core/solvers/iterative/Minima.h"
#include "core/sums/Vectorised.h"
#include "core/surface/Strays.h"

#include <utility>

namespace transformfit {
namespace {

using Kind = Estimator::Kind;

Error noConsensus(const std::string& name, const RobustOptions& options) {
  return Error("No consensus: no " + name + " transformation " +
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

struct Winner {
  Estimator* estimator;
  Hypothesis hypothesis;
  double logEvidence;
};

/// A candidate model and the variant of it that RANSAC fits.
struct RansacRun {
  Estimator* candidate;
  std::unique_ptr<Estimator> variant;
  bool isPlain; ///< a closed form without a mirror

  std::size_t pairsNeeded() const {
    return std::max(variant->sampleSize(), candidate->sampleSize()) + 1;
  }

  /// Whether a plain search of that model has covered the maps of this one. Among a few pairs only
  /// a mirror's own search shows an outlier up, and it costs little there.
  bool isCoveredBy(const Model& other, const PairSample& sample) const {
    const Model& model = variant->model();
    return variant->kind() == Kind::Iterative
               ? &other == &model || other.contains(model)
               : !isPlain && other.family >= Family::Affine && sample.size() > 30;
  }
};

/// The plain ones come first.
std::vector<RansacRun> searchesFor(const std::vector<Estimator*>& candidates,
                                   const PairSample& sample) {
  std::vector<RansacRun> searches;
  for (Estimator* candidate : candidates) {
    bool isFirst = true;
    for (std::unique_ptr<Estimator>& variant : candidate->variantsFor(sample)) {
      const bool isPlain = std::exchange(isFirst, false) && variant->kind() == Kind::ClosedForm;
      searches.push_back({candidate, std::move(variant), isPlain});
    }
  }
  std::stable_partition(searches.begin(), searches.end(), std::mem_fn(&RansacRun::isPlain));
  return searches;
}

/// The hypothesis with the most evidence.
std::optional<Winner> runSearches(const std::vector<RansacRun>& searches, const PairSample& sample,
                                  Executor& executor, const RobustOptions& options) {
  std::optional<Winner> best;
  std::vector<const Model*> agreeing;
  for (const RansacRun& search : searches) {
    executor.checkAbort();
    if (sample.size() < search.pairsNeeded() ||
        std::any_of(agreeing.begin(), agreeing.end(),
                    [&](const Model* model) { return search.isCoveredBy(*model, sample); })) {
      continue;
    }
    const Estimator& variant = *search.variant;
    auto found = search.candidate->kind() == Kind::Warp
                     ? findWarpConsensus(sample, *search.candidate, variant, options)
                     : findConsensus(sample, variant, options);
    if (!found) {
      continue;
    }
    if (search.isPlain) {
      agreeing.push_back(&variant.model());
    }
    // A mirror must lead clearly, as in the final fit.
    const double evidence =
        logEvidence(sample, variant, *found) - (search.isPlain ? 0 : decisiveLogLikelihood);
    if (!best || evidence > best->logEvidence) {
      best = {search.candidate, std::move(*found), evidence};
    }
  }
  return best;
}

/// A warp's fit takes time with the cube of its pairs, so it gets fewer. And a stray would set the
/// scale of its kernel, at which all other pairs are one point.
PairSample sampleForWarp(const PairSet& pairs, const Moments& moments, std::uint64_t seed) {
  constexpr std::size_t most = PairSample::capacity / 2;
  const std::vector<DrawnPair> drawn = drawPairs(pairs, moments.count, most, seed);
  Cloud sources;
  Cloud targets;
  for (const DrawnPair& pair : drawn) {
    sources.push_back(pair.source);
    targets.push_back(pair.target);
  }
  const Strays ofSources(sources, pairs.dimension);
  const Strays ofTargets(targets, pairs.dimension);
  std::vector<DrawnPair> kept;
  for (std::size_t i = 0; i < drawn.size(); ++i) {
    if (ofSources.flagOf(0, i) == 0 && ofTargets.flagOf(0, i) != Strays::Far) {
      kept.push_back(drawn[i]);
    }
  }
  return {pairs, moments, std::move(kept), most};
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

/// Leaves the residuals in `moved.offsets`. A coordinate without weight counts for nothing.
void squaresInUse(const Motion& motion, const Tile& tile, MovedTile& moved, Column& squares) {
  motion.move(tile.source, tile.count, moved);
  squaredResiduals(motion.map(), tile, moved, squares);
  for (std::size_t i = 0; i < tile.count && tile.isByAxis; ++i) {
    squares[i] =
        SquaresByAxis::ofPair(pointAt(moved.offsets, i), pointAt(tile.shares, i)).squares.sum();
  }
}

/// Takes the weight from the pairs whose squares exceed `limit`, and returns the sum of the others.
double dropBeyond(double limit, const Column& squares, Tile& tile) {
  return vectorised([&] {
    const std::size_t count = tile.count;
    const double most = limit;
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < count; ++i) {
      const double isInlier = squares[i] <= most ? 1 : 0;
      tile.weights[i] *= isInlier;
      total += (squares[i] < most ? squares[i] : most) * isInlier;
    }
    return total;
  });
}

/// Flags the pairs without weight in the mask of their segment, and counts the flags that change.
std::int64_t markOutliers(const Tile& tile, std::uint8_t* mask) {
  const std::size_t count = tile.count;
  std::array<std::uint8_t, tileCapacity> flags;
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      flags[i] = static_cast<std::uint8_t>(static_cast<int>(!(tile.weights[i] > 0)));
    }
  });
  if (count == tile.span.count &&
      std::equal(flags.data(), flags.data() + count, mask + tile.span.first)) {
    return 0;
  }
  std::int64_t changes = 0;
  for (std::size_t i = 0; i < count; ++i) {
    changes += std::exchange(mask[tile.indexInSegment(i)], flags[i]) != flags[i] ? 1 : 0;
  }
  return changes;
}

/// One pass that marks the outliers and sums the moments of the rest.
Classification classify(const PairSet& pairs, const Motion& motion, RobustFit& fit) {
  const double limit = square(fit.threshold);
  auto result = sumOverPairs<Classification>(pairs, [&](Classification& sum, Tile& tile) {
    Column squares;
    if (motion.warp() || tile.isByAxis) {
      MovedTile moved;
      squaresInUse(motion, tile, moved, squares);
    } else {
      squaredResiduals(motion.map(), tile, squares);
    }
    Classification part;
    part.squaredError = dropBeyond(limit, squares, tile);
    std::uint8_t* mask = fit.outliers[tile.span.segment].data();
    part.changes = markOutliers(tile, mask);
    tile.hasGaps = true;
    tile.keepUsable(pairs.dimension);
    if (tile.count > 0) {
      part.inliers = momentsOf(tile);
    }
    sum += part;
  });
  result.inliers.recentre();
  if (pairs.isByAxis()) {
    result.inliers = AxisMoments::of(fit.inliersOf(pairs)).pairs;
  }
  return result;
}

SquaresByAxis sumSquares(const PairSet& pairs, const Motion& motion) {
  return sumOverPairs<SquaresByAxis>(pairs, [&](SquaresByAxis& sum, const Tile& tile) {
    MovedTile moved;
    Column squares;
    squaresInUse(motion, tile, moved, squares);
    for (std::size_t i = 0; i < tile.count; ++i) {
      if (squares[i] < infinity) { // A point on the horizon has no residual.
        sum += SquaresByAxis::ofPair(pointAt(moved.offsets, i), tile.weightsAt(i, pairs.dimension));
      }
    }
  });
}

void checkInliers(const Estimator& estimator, const RobustOptions& options, std::int64_t pairCount,
                  double squaredError, RobustFit& fit) {
  const std::int64_t count = fit.inliers.count;
  const double loose = options.threshold > 0 ? 0 : looseness(fit.inliers, squaredError);
  if (loose > explainsTooLittle) {
    throw noConsensus(estimator.name(), options);
  }
  // Very noisy pairs are as loose, but then nearly all of them are inliers.
  if (loose > suspiciouslyLoose && 10 * count < 9 * pairCount) {
    warnOfLooseThreshold(fit.threshold, fit.solution.warnings);
  }
  if (5 * count < pairCount) {
    fit.solution.warnings.push_back("Only " + std::to_string(count) + " of " +
                                    std::to_string(pairCount) +
                                    " pairs are inliers, so a better fit may have been missed. "
                                    "Check that InlierThreshold is well above the noise.");
  }
}

} // namespace

void checkRobustOptions(const std::optional<RobustOptions>& options) {
  if (options && !(options->threshold >= 0 && options->threshold < 1e150)) {
    throw Error("InlierThreshold is " + formatNumber(options->threshold) +
                ". Set it to a positive distance, or to 0 to have it estimated.");
  }
}

PairSet RobustFit::inliersOf(PairSet pairs) const {
  for (std::size_t segment = 0; segment < pairs.segments.size(); ++segment) {
    pairs.segments[segment].outliers = outliers[segment].data();
  }
  return pairs;
}

RobustFit refitInliers(Estimator& estimator, const PairSet& pairs, const Moments& moments,
                       const RobustOptions& options, Motion start, double threshold,
                       int thresholdUpdates) {
  // At a fixed threshold each round lowers the sum of truncated squares, so the rounds end. A
  // warp's smoothing changes with its inliers, and each of its fits may take seconds.
  const int roundLimit = estimator.kind() == Kind::Warp ? 20 : 200;
  RobustFit fit{&estimator.model(), {}, {}, threshold, {}};
  for (const PairSegment& segment : pairs.segments) {
    fit.outliers.emplace_back(segment.size());
  }
  const PairSet inliers = fit.inliersOf(pairs);
  Motion motion = std::move(start);
  Classification classified;
  for (int round = 0; round < roundLimit; ++round) {
    classified = classify(pairs, motion, fit);
    if (classified.changes == 0 && round > thresholdUpdates) {
      break;
    }
    fit.inliers = classified.inliers;
    fit.inliers.source.isSinglePrecision = moments.source.isSinglePrecision;
    fit.inliers.target.isSinglePrecision = moments.target.isSinglePrecision;
    if (fit.inliers.count <= static_cast<std::int64_t>(estimator.sampleSize())) {
      throw noConsensus(estimator.name(), options);
    }
    motion = estimator.fit(inliers, fit.inliers, &motion.map());
    if (round < thresholdUpdates) {
      // A prior may have moved an iterative fit far from the hypothesis, so that is measured anew.
      const SquaresByAxis sums =
          estimator.kind() == Kind::Iterative
              ? sumSquares(inliers, motion)
              : SquaresByAxis::isotropic(classified.squaredError,
                                         static_cast<double>(fit.inliers.count), pairs.dimension);
      fit.threshold = noiseThreshold(sums, estimator.parameterCount(), fit.inliers);
    }
  }
  if (classified.changes > 0) {
    warnOfUnsettledInliers(fit.solution.warnings);
  }
  checkInliers(estimator, options, moments.count, classified.squaredError, fit);
  return fit;
}

RobustFit fitRobustly(const std::vector<Estimator*>& candidates, const PairSet& pairs,
                      const Moments& moments, const RobustOptions& options) {
  Estimator& simplest = *candidates.front();
  if (moments.count < static_cast<std::int64_t>(simplest.sampleSize())) {
    simplest.checkLayout(pairs, moments); // Throws, with the number of pairs needed.
  }
  const PairSample sample = simplest.kind() == Kind::Warp
                                ? sampleForWarp(pairs, moments, options.seed)
                                : PairSample(pairs, moments, options.seed);
  const std::vector<RansacRun> searches = searchesFor(candidates, sample);
  if (const auto winner = runSearches(searches, sample, *pairs.executor, options)) {
    const Kind kind = winner->estimator->kind();
    // The sample gives the threshold, unless all pairs or the assumptions can improve on it.
    const int thresholdUpdates = options.threshold > 0 || kind == Kind::Warp ? 0
                                 : kind == Kind::Iterative                   ? 2
                                 : sample.isComplete()                       ? 0
                                                                             : 1;
    return refitInliers(*winner->estimator, pairs, moments, options, winner->hypothesis.motion,
                        options.threshold > 0 ? options.threshold : winner->hypothesis.threshold,
                        thresholdUpdates);
  }
  if (moments.source.scatter.allFinite() && moments.target.scatter.allFinite()) {
    simplest.checkLayout(pairs, moments); // A degenerate layout is the better explanation.
  }
  if (const std::size_t fewestPairs = searches.front().pairsNeeded(); sample.size() < fewestPairs) {
    throw Error("Too few pairs: a Robust " + simplest.name() + " fit needs at least " +
                std::to_string(fewestPairs) + " distinct pairs, one more than the minimum of " +
                std::to_string(fewestPairs - 1) + ", but has " + std::to_string(sample.size()) +
                ". Add pairs, or set Method to Least Squares.");
  }
  throw noConsensus(simplest.name(), options);
}

} // namespace transformfit
