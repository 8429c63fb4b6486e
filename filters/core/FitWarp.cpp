#include "core/FitWarp.h"

#include "core/apply/Distortion.h"
#include "core/base/Text.h"
#include "core/choice/ChoiceWarnings.h"
#include "core/diagnosis/ExactPairs.h"
#include "core/diagnosis/GrossOutliers.h"
#include "core/diagnosis/OutlierScreen.h"
#include "core/estimators/WarpEstimator.h"
#include "core/robust/InlierNoise.h"
#include "core/robust/Robust.h"
#include "core/solvers/Layout.h"
#include "core/statistics/Wording.h"
#include "core/warps/BendingEnergy.h"
#include "core/warps/ExactSpline.h"

namespace transformfit {
namespace {

void checkWarpArguments(const PairSet& pairs, const WarpOptions& options) {
  checkPairs(pairs);
  checkRobustOptions(options.robust);
  if (pairs.isByAxis()) {
    throw Error("A warp takes one weight for each pair, and whole targets. Set WeightArray to an "
                "array of one component.");
  }
  if (options.smoothing && !(*options.smoothing >= 0 && *options.smoothing < 1e100)) {
    throw Error("SmoothingValue is " + formatNumber(*options.smoothing) +
                ". Set it to 0 or more, such as 0.01.");
  }
}

void compareWithAffine(const Moments& moments, bool choseSmoothing, WarpResult& result) {
  result.beatsAffine =
      result.leaveOneOutRmse < 0.99 * result.affineLeaveOneOutRmse - 10 * roundingNoise(moments);
  if (std::isnan(result.leaveOneOutRmse)) {
    result.warnings.emplace_back(
        "LeaveOneOutRMSE is NaN: without one of the pairs, the others do not "
        "determine the warp. Add pairs.");
  } else if (!result.beatsAffine && !result.hasDraggedPairs) {
    result.warnings.push_back(
        "The warp predicts no better than an affine fit (leave-one-out RMSE " +
        formatNumber(result.leaveOneOutRmse, 3) + " against " +
        formatNumber(result.affineLeaveOneOutRmse, 3) + "). Use FitTransformation, or add pairs." +
        (choseSmoothing
             ? " If the pairs are exact, set Smoothing to None, which passes through them."
             : ""));
  }
}

/// The same pairs, with a place for every leave-one-out distance. It points into `storage`.
PairSet withLeaveOneOutDistances(PairSet pairs, std::vector<std::vector<double>>& storage) {
  for (PairSegment& segment : pairs.segments) {
    if (!segment.outputs.leaveOneOutDistances) {
      segment.outputs.leaveOneOutDistances = storage.emplace_back(segment.size()).data();
    }
  }
  return pairs;
}

/// Whether a pair is far harder to predict than is typical, and by about as much as the warp bends.
bool hasUnpredictablePair(const PairSet& pairs, const Moments& moments, double bend) {
  struct Distances {
    double largest = 0;
    double logs = 0;
    void operator+=(const Distances& other) {
      largest = std::max(largest, other.largest);
      logs += other.logs;
    }
  };
  const double rounding = roundingThreshold(moments);
  const auto found = sumOverPairs<Distances>(pairs, [&](Distances& sum, const Tile& tile) {
    const double* distances = pairs.segments[tile.span.segment].outputs.leaveOneOutDistances;
    for (std::size_t i = 0; i < tile.count; ++i) {
      const double distance = std::max(rounding, distances[tile.indexInSegment(i)]);
      sum += {distance, std::log(distance)};
    }
  });
  constexpr double farHarder = 4;
  const double typical = std::exp(found.logs / static_cast<double>(moments.count));
  return found.largest > std::max(farHarder * typical, bend / 2);
}

std::optional<GrossOutliers> outliersOf(const PairSet& pairs, const Moments& moments,
                                        const Motion& motion, const WarpResult& result) {
  const double ofAffine = std::sqrt(
      moveAndMeasure(withoutOutputs(pairs), motion.map()).weightedSquares / moments.weight);
  const ScreenedFit affine{&findModel(pairs.dimension, Family::Affine), motion.map(), noMirror,
                           ofAffine};
  const bool isSuspect =
      hasUnpredictablePair(pairs, moments, ofAffine) || mayHaveOutliers(pairs, moments, affine, {});
  return isSuspect ? findGrossOutliers(pairs, moments, motion, result.leaveOneOutRmse)
                   : std::nullopt;
}

void warnOfFolds(const PairSet& pairs, const Motion& motion, Warnings& warnings) {
  std::vector<PointView> sources;
  sources.reserve(pairs.segments.size());
  for (const PairSegment& segment : pairs.segments) {
    sources.push_back(segment.source);
  }
  FoldCount folds = sumOverRanks(*pairs.executor, sampleFolds(*pairs.executor, motion, sources));
  folds += findFoldsAmongCentres(*pairs.executor, motion);
  folds.warn("among the Input points", warnings);
}

} // namespace

WarpResult fitWarp(const PairSet& pairs, const WarpOptions& options) {
  checkWarpArguments(pairs, options);
  std::vector<std::vector<double>> distances;
  const PairSet recorded = options.robust ? pairs : withLeaveOneOutDistances(pairs, distances);
  Executor& executor = *pairs.executor;
  executor.beginStage(0.1);
  const Moments all = momentsOf(pairs);

  // The likelihood would take a few dragged pairs for noise, and smooth them away.
  const bool choosesSmoothing = options.kind == WarpKind::ThinPlate && !options.smoothing;
  const bool hasDraggedPairs =
      choosesSmoothing && !options.robust && areDraggedAmongExact(pairs, all);
  // A smoothing of 0 would fail on a repeated source point.
  constexpr double nearlyNone = 1e-9;
  WarpEstimator estimator(
      pairs.dimension, {options.kind, hasDraggedPairs ? nearlyNone : options.smoothing}, executor);
  std::optional<RobustFit> robust;
  if (options.robust) {
    robust = fitRobustly({&estimator}, pairs, all, *options.robust);
  } else {
    executor.beginStage(0.9);
    estimator.fit(recorded, all, nullptr);
  }
  const PairSet used = robust ? robust->inliersOf(pairs) : pairs;
  const Moments& moments = robust ? robust->inliers : all;
  const WarpSolution& solution = estimator.solution();
  WarpResult result;
  result.warp = std::make_shared<const Warp>(solution.warp);
  result.pairCount = moments.count;
  result.hasDraggedPairs = hasDraggedPairs;
  result.groupCount = static_cast<std::int64_t>(estimator.groups().members().size());
  result.leaveOneOutRmse = solution.leaveOneOutRmse;
  result.affineLeaveOneOutRmse = estimator.affineLeaveOneOutRmse();
  result.effectiveParameters = pairs.dimension * solution.effectiveCount;
  result.bendingEnergy = bendingEnergy(*result.warp, used);

  executor.beginStage(0.95);
  const Motion motion(result.warp);
  std::vector<TilePeak> peaks;
  const ResidualSums residuals = moveAndMeasure(used, motion, peaks);
  result.rmse = std::sqrt(residuals.weightedSquares / moments.weight);
  result.maximumResidual = std::sqrt(residuals.largestSquare);
  const bool isExact = result.rmse <= roundingNoise(moments) + 1e-6 * result.leaveOneOutRmse;
  result.worstPairs = listWorstPairs(used, motion, isExact, std::move(peaks));

  warnAboutMissingPairs(residuals.missingCount, result.warnings);
  append(result.warnings, solution.warnings);
  if (robust) {
    result.inlierThreshold = robust->threshold;
    result.outlierCount = all.count - moments.count;
    append(result.warnings, robust->solution.warnings);
  }
  compareWithAffine(moments, choosesSmoothing, result);
  if (const auto outliers = robust ? std::nullopt : outliersOf(recorded, all, motion, result)) {
    result.warnings.insert(result.warnings.begin(), outliers->warning());
  } else if (!hasDraggedPairs) {
    const double unexplained =
        square(result.leaveOneOutRmse) * moments.weight / moments.target.scatter.trace();
    warnIfUnrelated(1 - unexplained, moments, pairs.dimension, result.warnings);
  }
  warnOfFolds(pairs, motion, result.warnings);
  return result;
}

std::string summarise(const WarpResult& result, const WarpOptions& options) {
  const Warp& warp = *result.warp;
  std::vector<std::string> lines{warp.name() + " warp of " + counted(result.pairCount, "pair")};
  if (warp.kind == WarpKind::ThinPlate) {
    lines[0] +=
        result.pairCount > exactSplineLimit ? ", on " + counted(warp.centres.rows(), "centre") : "";
    lines.push_back("Smoothing " + formatNumber(options.smoothing.value_or(warp.smoothing), 3) +
                    (options.smoothing        ? ""
                     : result.hasDraggedPairs ? ", since most pairs are exact"
                                              : ", chosen by likelihood"));
  }
  describeOutliers(result.inlierThreshold, result.outlierCount, lines);
  lines.push_back(formatNumber(result.effectiveParameters, 4) +
                  " effective parameters, bending energy " + formatNumber(result.bendingEnergy, 3));
  lines.push_back("RMSE " + formatNumber(result.rmse, 4) + ", largest residual " +
                  formatNumber(result.maximumResidual, 4));
  lines.push_back("Leave-one-out RMSE " + formatNumber(result.leaveOneOutRmse, 4) +
                  (result.beatsAffine ? ", against " : ", no better than ") +
                  formatNumber(result.affineLeaveOneOutRmse, 4) + " for an affine fit");
  if (result.groupCount > 0) {
    lines.push_back("Pairs with one target are left out together, in " +
                    counted(result.groupCount, "group"));
  }
  return joined(lines, "\n");
}

} // namespace transformfit
