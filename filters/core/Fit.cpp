#include "core/Fit.h"

#include "core/apply/Preview.h"
#include "core/base/Text.h"
#include "core/choice/ChoiceWarnings.h"
#include "core/choice/Selection.h"

namespace transformfit {
namespace {

void checkArguments(const PairSet& pairs, const FitOptions& options) {
  checkPairs(pairs);
  if (!(options.confidenceLevel > 0 && options.confidenceLevel < 1)) {
    throw Error("ConfidenceLevel is " + formatNumber(options.confidenceLevel) +
                ". Set it between 0 and 1, such as 0.95.");
  }
  checkRobustOptions(options.robust);
  checkAssumptions(options.assumptions, !options.family);
}

void checkNoiseLevel(const Statistics& statistics, Warnings& warnings) {
  if (statistics.chiSquarePValue < significanceLevel) {
    warnings.push_back("The residuals are larger than a NoiseLevel of " +
                       formatNumber(statistics.noiseLevel) + " explains (chi-square " +
                       formatNumber(statistics.chiSquare, 4) +
                       ", p = " + formatNumber(statistics.chiSquarePValue, 2) +
                       "), so the standard errors are too small. Check the pairs and the model, or "
                       "set NoiseLevel to 0.");
  }
}

/// Makes the last pass over the pairs, which writes their outputs, and the statistics.
FitResult assess(const Selection& selection, const std::optional<Preview>& preview,
                 const FitOptions& options) {
  const PairSet& pairs = selection.pairs;
  const Map& map = selection.estimator.solution().map;
  pairs.executor->beginStage(options.crossValidate ? 0.6 : 0.95);
  std::vector<TilePeak> peaks;
  const std::optional<ResidualSums> derived =
      preview ? preview->moveAndMeasure(pairs, map, WorstPairs::mostListed, peaks) : std::nullopt;
  const ResidualSums residuals = derived ? *derived : moveAndMeasure(pairs, map, peaks);
  const Fitted fitted =
      selection.estimator.infer(residuals.weightedSquares, options.confidenceLevel);

  FitResult result;
  result.description = fitted.description;
  result.statistics = fitted.statistics;
  result.inference = fitted.inference;
  result.form = fitted.form;
  result.maximumResidual = std::sqrt(residuals.largestSquare);
  result.worstPairs = findWorstPairs(
      pairs, fitted.influence, fitted.statistics.isExact ? 0 : fitted.error, std::move(peaks));
  warnAboutMissingPairs(residuals.missingCount, result.warnings);
  append(result.warnings, fitted.warnings);
  residuals.horizon.warn(true, result.warnings);
  checkNoiseLevel(result.statistics, result.warnings);

  if (options.crossValidate) {
    pairs.executor->beginStage(0.95);
    result.leaveOneOutRmse = selection.estimator.leaveOneOutRmse(pairs);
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
  pairs.executor->beginStage(0.2);
  const PairSet all = pairsToFit(pairs, options.assumptions);
  const Candidates candidates{options.includesScaledAxes, options.assumptions};
  std::vector<MapEstimator> estimators;
  std::optional<Preview> preview;
  if (options.family) {
    const Model& model = findModel(all.dimension, *options.family, options.axis);
    estimators.emplace_back(model, all, options.assumptions);
    if (!options.robust && estimators[0].kind() == Estimator::Kind::ClosedForm) {
      preview = Preview::of(model, all);
    }
  } else {
    estimators = estimatorsFor(all, candidates);
  }
  const Moments moments = preview ? preview->moments() : AxisMoments::of(all).pairs;

  pairs.executor->beginStage(0.5);
  const Selection selection = selectModel(std::move(estimators), all, moments, options.robust);
  FitResult result = assess(selection, preview, options);
  if (selection.robust) {
    result.inlierThreshold = selection.robust->threshold;
    result.outlierCount = moments.count - selection.moments.count;
    append(result.warnings, selection.robust->solution.warnings);
  }
  if (!options.family) {
    warnAboutChoice(*result.description.model, result.statistics, selection.pairs,
                    selection.moments, candidates, result.warnings);
  }
  warnIfUnrelated(result.statistics.rSquared, selection.moments, all.dimension, result.warnings);
  return result;
}

} // namespace transformfit
