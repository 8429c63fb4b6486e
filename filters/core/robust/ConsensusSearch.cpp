#include "core/robust/ConsensusSearch.h"

#include "core/base/Distributions.h"
#include "core/robust/InlierNoise.h"
#include "core/robust/Ransac.h"
#include "core/robust/Robust.h"

#include <numeric>
#include <set>

namespace transformfit {
namespace {

/// With the same inliers.
Hypothesis refitted(const PairSample& sample, const Estimator& estimator, const Hypothesis& from) {
  return estimator.fitInliers(sample, from).value_or(from).classifyAs(from.outliers);
}

/// Refits and classifies in turn until the inliers stay the same. A `threshold` of 0 is estimated
/// each time.
Hypothesis refitUntilStable(const PairSample& sample, const Estimator& estimator,
                            Hypothesis current, double threshold = 0) {
  constexpr int roundLimit = 30;
  for (int round = 0; round < roundLimit; ++round) {
    Hypothesis next = refitted(sample, estimator, current);
    next.classify(threshold > 0 ? threshold : noiseThreshold(sample, estimator, next));
    if (next.inlierCount <= estimator.sampleSize()) {
      break;
    }
    const bool isStable = next.outliers == current.outliers;
    current = std::move(next);
    if (isStable) {
      break;
    }
  }
  return current;
}

/// Grows a tight core of pairs until its threshold and its inliers agree. A few clean pairs can fit
/// tightly by chance, so it grows on from there and keeps the stop with the most evidence.
Hypothesis growConsensus(const PairSample& sample, const Estimator& estimator,
                         const Hypothesis& core) {
  const int stepLimit = sample.size() <= 100 ? 100 : 1; // Only few pairs are tight by chance.
  Hypothesis current = refitUntilStable(sample, estimator, core);
  Hypothesis best = current;
  double bestEvidence = logEvidence(sample, estimator, best);
  std::size_t count = current.inlierCount;
  for (int step = 0; step < stepLimit && count < sample.size(); ++step) {
    current = refitUntilStable(sample, estimator, current.keepNearest(count + 1));
    count = std::max(count + 1, current.inlierCount);
    if (const double evidence = logEvidence(sample, estimator, current); evidence > bestEvidence) {
      bestEvidence = evidence;
      best = current;
    }
  }
  return best;
}

/// Classifies at the threshold with the fewest false alarms, and returns the log of their number.
double classifyAContrario(const PairSample& sample, const Estimator& estimator,
                          Hypothesis& hypothesis) {
  const std::vector<double>& squares = hypothesis.squares;
  std::vector<std::size_t> order(squares.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t j) { return squares[i] < squares[j]; });

  // Correspondences that share a point count once, or a map that collapses would win.
  std::set<std::array<double, 3>> sources;
  std::set<std::array<double, 3>> targets;
  const auto isNew = [](auto& seen, const Vector3& point) {
    const Vector3 known = point.array().isNaN().select(infinity, point);
    return seen.insert({known.x(), known.y(), known.z()}).second;
  };
  const auto total = static_cast<double>(sample.size());
  const auto spent = static_cast<double>(estimator.sampleSize());
  double count = 0;
  double threshold = 0;
  double fewest = infinity;
  for (const std::size_t i : order) {
    count += isNew(sources, sample.source(i)) && isNew(targets, sample.target(i)) ? 1 : 0;
    const double distance = std::sqrt(squares[i]);
    const double chance = std::max(chanceWithin(sample, estimator.model(), distance), 1e-30);
    if (count > spent && chance < 1) {
      const double logFalseAlarms = std::log(total - spent) + logChoose(total, count) +
                                    logChoose(count, spent) + (count - spent) * std::log(chance);
      threshold = logFalseAlarms < fewest ? distance : threshold;
      fewest = std::min(fewest, logFalseAlarms);
    }
  }
  hypothesis.classify(threshold);
  return fewest;
}

/// A-contrario RANSAC (Moisan and Stival 2004): the consensus, of any size and at any threshold,
/// that unrelated points would least often give. Nothing if they might well give it.
std::optional<Hypothesis> findLeastLikelyByChance(const PairSample& sample,
                                                  const Estimator& estimator, std::uint64_t seed) {
  constexpr int refits = 5;
  constexpr std::array<double, 3> thresholdsInExtents{0.03, 0.01, 0.003};
  std::optional<Hypothesis> best;
  double fewest = 0;
  for (const double share : thresholdsInExtents) {
    const double before = fewest;
    auto found = ransac(sample, estimator, share * sample.targetExtent(), 1, seed);
    for (int round = 0; found && round < refits; ++round) {
      found = refitted(sample, estimator, *found);
      const double logFalseAlarms = classifyAContrario(sample, estimator, *found);
      if (logFalseAlarms < fewest && isBeyondChance(sample, estimator, *found)) {
        fewest = logFalseAlarms;
        best = found;
      }
    }
    if (best && fewest > before - 1) {
      break; // Tighter thresholds take more trials, and this one has gained nothing.
    }
  }
  // The last inlier lies on the threshold, and the final fit must not lose it.
  return best ? std::optional(best->classify(1.1 * best->threshold)) : std::nullopt;
}

double loosenessOf(const PairSample& sample, const Hypothesis& hypothesis) {
  return looseness(sample.momentsOfInliers(hypothesis.outliers), hypothesis.squaredError);
}

/// Grown from the tightest fit of this share of the pairs.
std::optional<Hypothesis> growFromShare(const PairSample& sample, const Estimator& estimator,
                                        std::size_t count, std::uint64_t seed) {
  const auto core = ransac(sample, estimator, 0, std::max(count, estimator.sampleSize() + 1), seed);
  return core ? std::optional(growConsensus(sample, estimator, *core)) : std::nullopt;
}

std::optional<Hypothesis> withinNoise(const PairSample& sample, const Estimator& estimator,
                                      std::uint64_t seed) {
  const std::size_t size = sample.size();
  auto best = growFromShare(sample, estimator, size / 2 + 1, seed);

  // A majority comes first, since a minority may be tighter and still wrong. A loose one, though,
  // has taken outliers in.
  const auto challenge = [&](const std::optional<Hypothesis>& minority) {
    if (minority && isBeyondChance(sample, estimator, *minority) &&
        (!best ||
         logEvidence(sample, estimator, *minority) > logEvidence(sample, estimator, *best))) {
      best = minority;
    }
  };
  if (best && size >= 50 && loosenessOf(sample, *best) > suspiciouslyLoose) {
    challenge(growFromShare(sample, estimator, 3 * size / 10, seed));
  }
  // Where there are plain outliers, milder ones may have widened the consensus.
  const bool hasOutliers = best && 10 * best->inlierCount < 9 * size;
  if (size >= fewestForAMinority &&
      (!best || loosenessOf(sample, *best) > suspiciouslyLoose / (hasOutliers ? 2 : 1))) {
    challenge(findLeastLikelyByChance(sample, estimator, seed));
  }
  return best && loosenessOf(sample, *best) < explainsTooLittle ? best : std::nullopt;
}

} // namespace

std::optional<Hypothesis> findConsensus(const PairSample& sample, const Estimator& estimator,
                                        const RobustOptions& options) {
  if (options.threshold == 0) {
    return withinNoise(sample, estimator, options.seed);
  }
  auto found = ransac(sample, estimator, options.threshold, 0, options.seed);
  const bool stands =
      found && found->inlierCount > estimator.sampleSize() &&
      (2 * found->inlierCount > sample.size() || isBeyondChance(sample, estimator, *found));
  return stands ? found : std::nullopt;
}

std::optional<Hypothesis> findWarpConsensus(const PairSample& sample, const Estimator& warp,
                                            const Estimator& affine, const RobustOptions& options) {
  // No minority: one that fits an affine map tightly may be just the part that does not bend.
  auto found = growFromShare(sample, affine, sample.size() / 2 + 1, options.seed);
  if (!found || loosenessOf(sample, *found) > explainsTooLittle) {
    return std::nullopt;
  }
  // Only gross outliers stay out at first. Across a whole region that is left out, as a local bend
  // would be, the warp could not grow back.
  const double widestBend = 0.25 * sample.targetExtent();
  const std::size_t fewest = warp.sampleSize() + 1;
  found->classify(std::max(found->threshold, widestBend));
  // Where many pairs share a few targets, the tightest majority is a map that collapses onto some.
  Hypothesis ofAll = refitted(sample, affine, Hypothesis(*found).keepNearest(sample.size()));
  if (ofAll.classify(found->threshold).inlierCount > found->inlierCount) {
    found = std::move(ofAll);
  }
  found->keepNearest(std::max(fewest, found->inlierCount));

  // The concentration steps of least trimmed squares (Rousseeuw and Van Driessen 2006).
  constexpr int concentrationSteps = 4;
  const std::size_t kept = std::max(fewest, 2 * found->inlierCount / 3);
  for (int step = 0; step < concentrationSteps; ++step) {
    found = refitted(sample, warp, *found).keepNearest(kept);
  }
  Hypothesis grown = growConsensus(sample, warp, *found);
  if (options.threshold > 0) {
    // One above the noise applies to the final residuals, not to these scaled ones.
    return options.threshold < grown.threshold
               ? refitUntilStable(sample, warp, *found, options.threshold)
               : grown;
  }
  // With little noise the errors are those of interpolation, whose tail is far from Gaussian.
  constexpr double shareOfBend = 0.25;
  const double bend =
      Hypothesis(sample, grown.motion.map()).classifyAs(grown.outliers).squaredError;
  grown.threshold = std::max(
      grown.threshold, shareOfBend * std::sqrt(bend / static_cast<double>(grown.inlierCount)));
  return grown;
}

} // namespace transformfit
