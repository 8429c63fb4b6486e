#include "core/diagnosis/GrossOutliers.h"

#include "core/apply/Move.h"
#include "core/base/Distributions.h"
#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/choice/Selection.h"
#include "core/diagnosis/ExactPairs.h"
#include "core/estimators/WarpEstimator.h"
#include "core/robust/InlierNoise.h"
#include "core/statistics/WarpErrors.h"

namespace transformfit {
namespace {

/// A robust fit's threshold is about four standard deviations of the noise.
constexpr double deviationsInThreshold = 4;
constexpr double thresholdsInLimit = 2.5;

/// Targets that were rounded to whole pixels are mostly exact, and yet have this much noise.
double noiseOfDigits(const PairSample& sample, const Moments& moments) {
  return lastDigitOf(sample, roundingThreshold(moments)) / std::sqrt(12);
}

/// The pairs that lie beyond a limit of a robust fit to a sample, and the rest.
struct Partition {
  RobustFit marks;
  std::int64_t count = 0;
  PairSet rest;

  /// A pair of little weight is expected to be further off. `confirms(location, distance)` has the
  /// last word on each.
  template <typename Confirms>
  Partition(const PairSet& pairs, const Motion& motion, const Moments& inliers, double limit,
            const Confirms& confirms) {
    for (const PairSegment& segment : pairs.segments) {
      marks.outliers.emplace_back(segment.size());
    }
    const double meanWeight = inliers.weight / static_cast<double>(inliers.count);
    count = sumOverPairs<std::int64_t>(pairs, [&](std::int64_t& found, const Tile& tile) {
      MovedTile moved;
      Column squares;
      motion.move(tile.source, tile.count, moved);
      squaredResiduals(motion.map(), tile, moved, squares);
      for (std::size_t i = 0; i < tile.count; ++i) {
        if (squares[i] <= square(limit)) {
          continue;
        }
        const Vector3 shares = (tile.weightsAt(i, pairs.dimension) / meanWeight).cwiseMin(1);
        const Vector3 own = SquaresByAxis::ofPair(pointAt(moved.offsets, i), shares).squares;
        const PairLocation location{tile.span.segment, tile.indexInSegment(i)};
        if (!(own.dot(shares) <= square(limit)) && confirms(location, std::sqrt(squares[i]))) {
          marks.outliers[location.segment][location.index] = 1;
          ++found;
        }
      }
    });
    rest = marks.inliersOf(withoutOutputs(pairs));
  }
  Partition(const Partition&) = delete;
  Partition& operator=(const Partition&) = delete;
};

bool confirmsAny(const PairLocation& /*pair*/, double /*distance*/) {
  return true;
}

/// An F test of leaving them out, at a level that allows for every set that could have been picked.
/// Sets of k pairs get 1 / k (k + 1) of that level, which adds up to 1.
bool areBeyondChance(const GrossOutliers& outliers, int dimension, double errorOfAll,
                     double errorOfRest) {
  const auto count = static_cast<double>(outliers.count);
  const auto total = static_cast<double>(outliers.pairCount);
  const double freedom = (total - count) * dimension - outliers.parameterCount;
  const double gain = (errorOfAll - errorOfRest) / (count * dimension);
  constexpr double leastShare = 1e-30; // An exact fit would make the ratio infinite.
  const double noise = std::max(errorOfRest, leastShare * errorOfAll) / freedom;
  return freedom > 0 && gain > 0 &&
         std::log(fTail(gain / noise, count * dimension, freedom) * count * (count + 1)) +
                 logChoose(total, count) <
             std::log(significanceLevel / 2);
}

double distanceBetween(const Motion& one, const Motion& other, const PairSet& pairs,
                       const Moments& moments) {
  const Vector3 between = one.map().targetOrigin - other.map().targetOrigin;
  const auto squares = sumOverPairs<double>(pairs, [&](double& sum, const Tile& tile) {
    MovedTile first;
    MovedTile second;
    one.move(tile.source, tile.count, first);
    other.move(tile.source, tile.count, second);
    for (std::size_t i = 0; i < tile.count; ++i) {
      const Vector3 change = between + pointAt(first.offsets, i) - pointAt(second.offsets, i);
      const double own =
          pairs.dimension == 2 ? change.head<2>().squaredNorm() : change.squaredNorm();
      sum += own < infinity ? own : 0;
    }
  });
  return std::sqrt(squares / static_cast<double>(moments.count));
}

/// The median distance from a target to the nearest other.
double targetSpacing(const PairSample& sample) {
  std::vector<double> nearest(sample.size(), infinity);
  for (std::size_t i = 0; i < sample.size(); ++i) {
    for (std::size_t j = 0; j < sample.size(); ++j) {
      const double distance = (sample.target(i) - sample.target(j)).norm();
      nearest[i] = distance > 0 ? std::min(nearest[i], distance) : nearest[i];
    }
  }
  return medianOf(std::move(nearest));
}

} // namespace

std::string GrossOutliers::warning() const {
  const bool isOne = count == 1;
  return std::to_string(count) + " of " + counted(pairCount, "pair") +
         (isOne ? " is a gross outlier, over " : " are gross outliers, each over ") +
         formatNumber(limit, 2) + " off where the rest have an RMSE of " +
         formatNumber(rmseOfRest, 2) + ". Without " + (isOne ? "it" : "them") +
         " the fit would move by an RMS of " + formatNumber(shift, 3) +
         ". Check the worst pairs, or set Method to Robust" +
         (restIsMirrored ? " and turn AllowMirror on, since the rest are mirrored." : ".");
}

std::optional<GrossOutliers> findGrossOutliers(std::vector<MapEstimator> estimators,
                                               const PairSet& pairs, const Moments& moments,
                                               const Map& fitted, double noiseLevel) try {
  const PairSample sample(pairs, moments, 0);
  Selection robust =
      selectModel(std::move(estimators), sample.view(nullptr), sample.moments(), RobustOptions());
  const Map start = robust.estimator.solution().map;
  GrossOutliers outliers;
  const double leastNoise = std::max(noiseLevel, noiseOfDigits(sample, robust.moments));
  outliers.limit =
      thresholdsInLimit * std::max(robust.robust->threshold, deviationsInThreshold * leastNoise);
  const Partition partition(pairs, start, robust.moments, outliers.limit, confirmsAny);
  if (partition.count == 0) {
    return std::nullopt;
  }
  const Moments ofRest = AxisMoments::of(partition.rest).pairs;
  const Map refitted = robust.estimator.fit(partition.rest, ofRest, &start).map();
  const double errorOfRest = moveAndMeasure(partition.rest, refitted).weightedSquares;
  outliers.count = partition.count;
  outliers.pairCount = moments.count;
  outliers.rmseOfRest = std::sqrt(errorOfRest / ofRest.weight);
  outliers.shift = distanceBetween(fitted, refitted, partition.rest, ofRest);
  outliers.parameterCount = robust.estimator.parameterCount();
  outliers.restIsMirrored = robust.estimator.model().hasRotation() &&
                            refitted.centred.determinant() < 0 && fitted.centred.determinant() > 0;
  const double errorOfAll = moveAndMeasure(withoutOutputs(pairs), fitted).weightedSquares;
  return areBeyondChance(outliers, pairs.dimension, errorOfAll, errorOfRest)
             ? std::optional(outliers)
             : std::nullopt;
} catch (const Error&) {
  return std::nullopt; // No share of the pairs agrees on a fit.
}

std::optional<GrossOutliers> findGrossOutliers(const PairSet& pairs, const Moments& moments,
                                               const Motion& fitted, double leaveOneOutRmse) try {
  constexpr std::size_t sampleSize = 256;
  const PairSample sample(pairs, moments, 0, sampleSize);
  WarpEstimator estimator(pairs.dimension, {fitted.warp()->kind, std::nullopt}, *pairs.executor);
  const RobustFit robust = fitRobustly({&estimator}, sample.view(nullptr), sample.moments(), {});
  GrossOutliers outliers;
  outliers.limit =
      thresholdsInLimit *
      std::max(robust.threshold, deviationsInThreshold * noiseOfDigits(sample, robust.inliers));
  const Motion motion(std::make_shared<const Warp>(estimator.solution().warp));
  // Beside exact pairs, those that are off were dragged on purpose, unless one passes its
  // neighbours.
  if (estimator.affineLeaveOneOutRmse() <= roundingThreshold(robust.inliers) &&
      Partition(pairs, motion, robust.inliers, targetSpacing(sample), confirmsAny).count == 0) {
    return std::nullopt;
  }
  // A warp of few pairs predicts badly at their rim, and knows it.
  const WarpErrors errors(motion);
  const auto isUnexpected = [&](const PairLocation& pair, double distance) {
    double error = 0;
    if (sample.isComplete()) {
      errors.compute(serialExecutor(), pairs.segments[pair.segment].source.slice(pair.index, 1),
                     &error, nullptr);
    }
    return !(distance < thresholdsInLimit * deviationsInThreshold * error);
  };
  // Pairs that their neighbours predict lie on a bend that the robust fit has missed. Only by
  // chance do a few false ones predict each other.
  const auto standsAlone = [&](const PairLocation& pair, double distance) {
    return !(pairs.segments[pair.segment].outputs.leaveOneOutDistances[pair.index] <
             distance / 2) &&
           isUnexpected(pair, distance);
  };
  const Partition distant(pairs, motion, robust.inliers, outliers.limit, isUnexpected);
  const Partition alone(pairs, motion, robust.inliers, outliers.limit, standsAlone);
  const Partition& partition = 4 * alone.count > 3 * distant.count ? distant : alone;
  if (partition.count == 0) {
    return std::nullopt;
  }
  const Moments ofRest = momentsOf(partition.rest);
  const Motion refitted = estimator.fit(partition.rest, ofRest, nullptr);
  outliers.count = partition.count;
  outliers.pairCount = moments.count;
  outliers.rmseOfRest = estimator.solution().leaveOneOutRmse;
  outliers.shift =
      distanceBetween(fitted, refitted, pairs, moments); // A warp follows them locally.
  outliers.parameterCount = pairs.dimension * static_cast<int>(estimator.sampleSize());
  return areBeyondChance(outliers, pairs.dimension, square(leaveOneOutRmse) * moments.weight,
                         square(outliers.rmseOfRest) * ofRest.weight)
             ? std::optional(outliers)
             : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

} // namespace transformfit
