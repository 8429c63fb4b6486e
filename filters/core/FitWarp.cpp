#include "core/FitWarp.h"

#include "core/apply/Distortion.h"
#include "core/base/Text.h"
#include "core/choice/ChoiceWarnings.h"
#include "core/estimators/WarpEstimator.h"
#include "core/robust/Robust.h"
#include "core/solvers/Layout.h"
#include "core/warps/BendingEnergy.h"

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

void compareWithAffine(const Moments& moments, WarpResult& result) {
  result.beatsAffine =
      result.leaveOneOutRmse < 0.99 * result.affineLeaveOneOutRmse - 10 * roundingNoise(moments);
  if (std::isnan(result.leaveOneOutRmse)) {
    result.warnings.emplace_back(
        "LeaveOneOutRMSE is NaN: without one of the pairs, the others do not "
        "determine the warp. Add pairs.");
  } else if (!result.beatsAffine) {
    result.warnings.push_back(
        "The warp predicts no better than an affine fit (leave-one-out RMSE " +
        formatNumber(result.leaveOneOutRmse, 3) + " against " +
        formatNumber(result.affineLeaveOneOutRmse, 3) + "). Use FitTransformation, or add pairs.");
  }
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
  Executor& executor = *pairs.executor;
  executor.beginStage(0.1);
  const Moments all = momentsOf(pairs);

  executor.beginStage(0.9);
  WarpEstimator estimator(pairs.dimension, options);
  std::optional<RobustFit> robust;
  if (options.robust) {
    robust = fitRobustly({&estimator}, pairs, all, *options.robust);
  } else {
    estimator.fit(pairs, all, nullptr);
  }
  const PairSet used = robust ? robust->inliersOf(pairs) : pairs;
  const Moments& moments = robust ? robust->inliers : all;
  const WarpSolution& solution = estimator.solution();
  WarpResult result;
  result.warp = std::make_shared<const Warp>(solution.warp);
  result.pairCount = moments.count;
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
  compareWithAffine(moments, result);
  const double unexplained =
      square(result.leaveOneOutRmse) * moments.weight / moments.target.scatter.trace();
  warnIfUnrelated(1 - unexplained, moments, pairs.dimension, result.warnings);
  warnOfFolds(pairs, motion, result.warnings);
  return result;
}

} // namespace transformfit
