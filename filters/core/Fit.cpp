#include "core/Fit.h"

#include "core/Text.h"
#include "core/apply/Move.h"
#include "core/statistics/Choice.h"
#include "core/statistics/Comparison.h"
#include "core/statistics/LeaveOneOut.h"

namespace transformfit {
namespace {

void checkArguments(const PairSet& pairs, const FitOptions& options) {
  findModel(pairs.dimension, Family::Translation); // Throws for a bad dimension.
  for (const PairSegment& segment : pairs.segments) {
    if (segment.source.size() != segment.target.size()) {
      throw Error("The source has " + std::to_string(segment.source.size()) +
                  " points and the target has " + std::to_string(segment.target.size()) +
                  ". Give each point a partner.");
    }
  }
  if (!(options.confidenceLevel > 0 && options.confidenceLevel < 1)) {
    throw Error("ConfidenceLevel is " + formatNumber(options.confidenceLevel) +
                ". Set it between 0 and 1, such as 0.95.");
  }
  if (options.robust && !(options.robust->threshold >= 0 && options.robust->threshold < 1e150)) {
    throw Error("InlierThreshold is " + formatNumber(options.robust->threshold) +
                ". Set it to a positive distance, or to 0 to have it estimated.");
  }
}

FitResult assess(const Model& model, const Solution& solution, const PairSet& pairs,
                 const Moments& moments, const FitOptions& options) {
  pairs.executor->beginStage(options.crossValidate ? 0.6 : 0.95);
  std::vector<TilePeak> peaks;
  const ResidualSums residuals = moveAndMeasure(pairs, solution.map, peaks);

  FitResult result;
  result.description = describe(model, solution.map, moments.source.origin);
  result.statistics = computeStatistics(model, moments, residuals.weightedSquares);
  result.inference = infer(result.description, solution, moments, residuals.weightedSquares,
                           options.confidenceLevel);
  result.maximumResidual = std::sqrt(residuals.largestSquare);
  result.worstPairs =
      findWorstPairs(model, solution, pairs, moments,
                     result.statistics.isExact ? 0 : residuals.weightedSquares, std::move(peaks));
  warnAboutMissingPairs(residuals.missingCount, result.warnings);
  append(result.warnings, solution.warnings);
  residuals.horizon.warn(true, result.warnings);

  if (options.crossValidate) {
    pairs.executor->beginStage(0.95);
    result.leaveOneOutRmse = leaveOneOut(model, pairs, moments, solution);
    if (std::isnan(*result.leaveOneOutRmse)) {
      result.warnings.emplace_back("LeaveOneOutRMSE is NaN: without one of the pairs, the others "
                                   "do not determine the model. Add pairs.");
    }
  }
  return result;
}

} // namespace

FitResult fit(const PairSet& pairs, const FitOptions& options) {
  checkArguments(pairs, options);
  const Model* model =
      options.family ? &findModel(pairs.dimension, *options.family, options.axis) : nullptr;

  pairs.executor->beginStage(0.2);
  const Moments moments = momentsOf(pairs);
  pairs.executor->beginStage(0.5);
  if (options.robust) {
    const RobustFit robust = fitRobustly(model, pairs, moments, *options.robust);
    FitResult result =
        assess(*robust.model, robust.solution, robust.inliersOf(pairs), robust.inliers, options);
    result.inlierThreshold = robust.threshold;
    result.outlierCount = moments.count - robust.inliers.count;
    if (5 * robust.inliers.count < moments.count) {
      result.warnings.push_back("Only " + std::to_string(robust.inliers.count) + " of " +
                                std::to_string(moments.count) +
                                " pairs are inliers, so a better fit may have been missed. Check "
                                "that InlierThreshold is well above the noise.");
    }
    if (!model) {
      doubtChoice(*robust.model, result.statistics, robust.inliersOf(pairs), robust.inliers,
                  result.warnings);
    }
    return result;
  }
  if (model) {
    return assess(*model, solve(*model, pairs, moments), pairs, moments, options);
  }
  const ComparisonRow best = rankModels(pairs, moments, Criterion::FTest, false).front();
  FitResult result = assess(*best.model, best.solution, pairs, moments, options);
  doubtChoice(*best.model, result.statistics, pairs, moments, result.warnings);
  return result;
}

} // namespace transformfit
