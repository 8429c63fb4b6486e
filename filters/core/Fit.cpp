#include "core/Fit.h"

#include "core/apply/Preview.h"
#include "core/base/Text.h"
#include "core/choice/ChoiceWarnings.h"
#include "core/choice/Selection.h"
#include "core/diagnosis/Explanations.h"
#include "core/diagnosis/OutlierScreen.h"
#include "core/robust/Robust.h"
#include "core/statistics/Wording.h"

#include <algorithm>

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

std::vector<MapEstimator> estimatorsOf(const PairSet& pairs, const FitOptions& options,
                                       const Assumptions& assumptions) {
  if (!options.family) {
    return estimatorsFor(pairs, {options.includesScaledAxes, assumptions});
  }
  return {{findModel(pairs.dimension, *options.family, options.axis), pairs, assumptions}};
}

int mirrorAxisOf(const FitResult& result) {
  const std::optional<Rotation>& rotation = result.description.rotation;
  return rotation ? rotation->factors.mirrorAxis : noMirror;
}

std::optional<GrossOutliers> outliersOf(const Selection& selection, const FitOptions& options,
                                        const FitResult& result) {
  const PairSet& pairs = selection.pairs;
  const Statistics& statistics = result.statistics;
  const ScreenedFit screened{result.description.model, result.description.map, mirrorAxisOf(result),
                             statistics.rmse};
  // The screen is quick by drawing few minimal sets, too few for a rich model and mostly outliers.
  const bool hasGoneWrong = !result.warnings.empty() && statistics.rSquared < 0.5;
  if (options.robust || statistics.isExact ||
      !(result.worstPairs.standingOut || hasGoneWrong ||
        mayHaveOutliers(pairs, selection.moments, screened, result.worstPairs.listed))) {
    return std::nullopt;
  }
  Assumptions assumptions = options.assumptions;
  assumptions.allowsMirror =
      assumptions.allowsMirror || mayBeMirrored(*screened.model, selection.moments);
  return findGrossOutliers(estimatorsOf(pairs, options, assumptions), pairs, selection.moments,
                           screened.map, assumptions.noiseLevel);
}

std::optional<BetterOrder> betterOrderOf(const PairSet& pairs, const FitResult& result) {
  std::vector<PairResidual> used;
  std::copy_if(result.worstPairs.listed.begin(), result.worstPairs.listed.end(),
               std::back_inserter(used), [](const PairResidual& pair) { return pair.weight > 0; });
  // The other orders are tried with the closed forms, which know no mirror and no single axes.
  const bool isPlain = !pairs.isByAxis() && mirrorAxisOf(result) == noMirror;
  return isPlain && static_cast<std::int64_t>(used.size()) == result.statistics.pairCount
             ? findBetterOrder(*result.description.model, std::move(used))
             : std::nullopt;
}

/// Gives the result the one reason that explains a poor fit best, if there is any.
void explain(const Selection& selection, const FitOptions& options, FitResult& result) {
  const Model& model = *result.description.model;
  Warnings& warnings = result.warnings;
  // The solver has warned of a mirror already, if its model cannot have one.
  Explanations found{warnings.empty() ? std::nullopt : findBetterMirror(model, selection.moments),
                     betterOrderOf(selection.pairs, result),
                     outliersOf(selection, options, result)};
  const auto ofMirror = found.mirror
                            ? std::find(warnings.begin(), warnings.end(), found.mirror->warning)
                            : warnings.end();
  if (ofMirror == warnings.end()) {
    found.mirror.reset();
  }
  found.keepBest(model, selection.pairs, selection.moments);
  if (!found.mirror && ofMirror != warnings.end()) {
    warnings.erase(ofMirror);
  }
  result.betterOrder = found.order;
  if (found.outliers) {
    warnings.insert(warnings.begin(), found.outliers->warning());
  } else if (found.isEmpty()) {
    warnIfUnrelated(result.statistics.rSquared, selection.moments, model.dimension, warnings);
  }
}

std::vector<std::string> describeAssumptions(const Assumptions& assumptions,
                                             const Statistics& statistics) {
  std::vector<std::string> lines;
  for (const bool ofLocks : {true, false}) {
    std::vector<std::string> names;
    for (const Prior& prior : assumptions.priors) {
      if ((prior.deviation == 0) == ofLocks) {
        names.push_back(prior.name);
      }
    }
    if (!names.empty()) {
      lines.push_back((ofLocks ? "Locked: " : "Priors on ") + joined(names, ", "));
    }
  }
  if (assumptions.noiseRatio > 0) {
    lines.push_back(
        "Noise in both: " + formatNumber(statistics.noiseLevel, 4) + " in the Target, " +
        formatNumber(assumptions.noiseRatio * statistics.noiseLevel, 4) + " in the Input");
  }
  if (const double chance = statistics.chiSquarePValue; !std::isnan(chance)) {
    lines.push_back(std::string("The residuals ") +
                    (chance < significanceLevel       ? "are too large for"
                     : chance > 1 - significanceLevel ? "are smaller than expected for"
                                                      : "agree with") +
                    " a noise of " + formatNumber(assumptions.noiseLevel) + " (chi-square " +
                    formatNumber(statistics.chiSquare, 4) + ", p = " + formatNumber(chance, 2) +
                    ")");
  }
  return lines;
}

} // namespace

FitResult fit(const PairSet& pairs, const FitOptions& options) {
  checkArguments(pairs, options);
  pairs.executor->beginStage(0.2);
  const PairSet all = pairsToFit(pairs, options.assumptions);
  const Candidates candidates{options.includesScaledAxes, options.assumptions};
  std::vector<MapEstimator> estimators = estimatorsOf(all, options, options.assumptions);
  std::optional<Preview> preview;
  if (options.family && !options.robust && estimators[0].kind() == Estimator::Kind::ClosedForm) {
    preview = Preview::of(estimators[0].model(), all);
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
  explain(selection, options, result);
  return result;
}

std::string summarise(const FitResult& result, const FitOptions& options) {
  const Model& model = *result.description.model;
  const Statistics& statistics = result.statistics;
  std::vector<std::string> lines{model.name + " fit of " + counted(statistics.pairCount, "pair") +
                                 (options.family ? "" : ", chosen by F tests")};
  describeOutliers(result.inlierThreshold, result.outlierCount, lines);
  append(lines, describeMotion(result.description, result.inference.estimates));
  lines.push_back("RMSE " + formatNumber(statistics.rmse, 4) + ", largest residual " +
                  formatNumber(result.maximumResidual, 4) + ", R-squared " +
                  formatNumber(statistics.rSquared));
  if (result.leaveOneOutRmse) {
    lines.push_back("Leave-one-out RMSE " + formatNumber(*result.leaveOneOutRmse, 4));
  }
  append(lines, describeAssumptions(options.assumptions, statistics));
  const auto coordinates = static_cast<std::int64_t>(statistics.coordinateCount);
  if (coordinates < statistics.pairCount * model.dimension) {
    lines.push_back(std::to_string(coordinates) + " of " +
                    counted(statistics.pairCount * model.dimension, "coordinate") + " in use");
  }
  if (coordinates <= statistics.parameterCount &&
      (statistics.isExact || options.assumptions.priors.empty())) {
    lines.emplace_back("No pair to spare: the fit is exact whatever the errors are");
  }
  return joined(lines, "\n");
}

} // namespace transformfit
