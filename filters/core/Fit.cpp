#include "core/Fit.h"

#include "core/Text.h"
#include "core/apply/Preview.h"
#include "core/robust/GeneralRobust.h"
#include "core/statistics/Choice.h"
#include "core/statistics/Comparison.h"
#include "core/statistics/Fitted.h"
#include "core/statistics/LeaveOneOut.h"

namespace transformfit {
namespace {

void checkArguments(const PairSet& pairs, const FitOptions& options) {
  checkPairs(pairs);
  if (!(options.confidenceLevel > 0 && options.confidenceLevel < 1)) {
    throw Error("ConfidenceLevel is " + formatNumber(options.confidenceLevel) +
                ". Set it between 0 and 1, such as 0.95.");
  }
  if (options.robust && !(options.robust->threshold >= 0 && options.robust->threshold < 1e150)) {
    throw Error("InlierThreshold is " + formatNumber(options.robust->threshold) +
                ". Set it to a positive distance, or to 0 to have it estimated.");
  }
  const Assumptions& assumptions = options.assumptions;
  if (!(assumptions.noiseLevel >= 0 && assumptions.noiseLevel < 1e100) ||
      (assumptions.noiseLevel > 0 && assumptions.noiseLevel < 1e-100)) {
    throw Error("NoiseLevel is " + formatNumber(assumptions.noiseLevel) +
                ". Set it to the standard deviation of one coordinate, or to 0 to have it "
                "estimated.");
  }
  if (!(assumptions.noiseRatio >= 0 && assumptions.noiseRatio <= 1e12)) {
    throw Error("NoiseRatio is " + formatNumber(assumptions.noiseRatio) +
                ". Set it to the Input's deviation over the Target's, such as 1.");
  }
  if (!options.family && !assumptions.priors.empty()) {
    throw Error("Priors name the parameters of one model, so Automatic cannot take them. Name the "
                "Transformation, or clear Priors.");
  }
}

void doubtNoiseLevel(const Statistics& statistics, Warnings& warnings) {
  if (statistics.chiSquarePValue < significanceLevel) {
    warnings.push_back("The residuals are larger than a NoiseLevel of " +
                       formatNumber(statistics.noiseLevel) + " explains (chi-square " +
                       formatNumber(statistics.chiSquare, 4) +
                       ", p = " + formatNumber(statistics.chiSquarePValue, 2) +
                       "), so the standard errors are too small. Check the pairs and the model, or "
                       "set NoiseLevel to 0.");
  }
}

/// The last pass over the pairs, which writes their outputs.
struct Residuals {
  std::vector<TilePeak> peaks;
  ResidualSums sums;

  Residuals(const PairSet& pairs, const Map& map, const FitOptions& options,
            const std::optional<Preview>& preview = std::nullopt) {
    pairs.executor->beginStage(options.crossValidate ? 0.6 : 0.95);
    const std::optional<ResidualSums> derived =
        preview ? preview->moveAndMeasure(pairs, map, WorstPairs::mostListed, peaks) : std::nullopt;
    sums = derived ? *derived : moveAndMeasure(pairs, map, peaks);
  }
};

FitResult assess(const Fitted& fitted, const PairSet& pairs, Residuals residuals,
                 const std::function<double()>& crossValidate, const FitOptions& options) {
  FitResult result;
  result.description = fitted.description;
  result.statistics = fitted.statistics;
  result.inference = fitted.inference;
  result.form = fitted.form;
  result.maximumResidual = std::sqrt(residuals.sums.largestSquare);
  result.worstPairs =
      findWorstPairs(pairs, fitted.influence, fitted.statistics.isExact ? 0 : fitted.error,
                     std::move(residuals.peaks));
  warnAboutMissingPairs(residuals.sums.missingCount, result.warnings);
  append(result.warnings, fitted.warnings);
  residuals.sums.horizon.warn(true, result.warnings);
  doubtNoiseLevel(result.statistics, result.warnings);

  if (options.crossValidate) {
    pairs.executor->beginStage(0.95);
    result.leaveOneOutRmse = crossValidate();
    if (std::isnan(*result.leaveOneOutRmse)) {
      result.warnings.emplace_back("LeaveOneOutRMSE is NaN: without one of the pairs, the others "
                                   "do not determine the model. Add pairs.");
    }
  }
  return result;
}

FitResult assess(const Model& model, const Solution& solution, const PairSet& pairs,
                 const Moments& moments, const FitOptions& options,
                 const std::optional<Preview>& preview = std::nullopt) {
  Residuals residuals(pairs, solution.map, options, preview);
  const Fitted fitted = Fitted::of(model, solution, moments, residuals.sums.weightedSquares,
                                   options.assumptions.noiseLevel, options.confidenceLevel);
  return assess(
      fitted, pairs, std::move(residuals),
      [&] { return leaveOneOut(model, pairs, moments, solution); }, options);
}

FitResult assess(const GeneralSolution& solution, const PairSet& pairs, const FitOptions& options) {
  const Fitted fitted = Fitted::of(solution, options.assumptions, options.confidenceLevel);
  return assess(
      fitted, pairs, {pairs, solution.map(), options},
      [&] { return leaveOneOut(pairs, fitted.influence); }, options);
}

void addOutliers(double threshold, std::int64_t count, FitResult& result) {
  result.inlierThreshold = threshold;
  result.outlierCount = count;
  const std::int64_t inliers = result.statistics.pairCount;
  if (4 * inliers < count) {
    result.warnings.push_back("Only " + std::to_string(inliers) + " of " +
                              std::to_string(inliers + count) +
                              " pairs are inliers, so a better fit may have been missed. Check "
                              "that InlierThreshold is well above the noise.");
  }
}

FitResult fitByClosedForms(const Model* model, const PairSet& pairs, const FitOptions& options) {
  pairs.executor->beginStage(0.2);
  const auto preview = model && !options.robust ? Preview::of(*model, pairs) : std::nullopt;
  const Moments moments = preview ? preview->moments() : momentsOf(pairs);
  pairs.executor->beginStage(0.5);
  if (options.robust) {
    const RobustFit robust = fitRobustly(model, pairs, moments, *options.robust);
    const PairSet inliers = robust.inliersOf(pairs);
    FitResult result = assess(*robust.model, robust.solution, inliers, robust.inliers, options);
    addOutliers(robust.threshold, moments.count - robust.inliers.count, result);
    if (!model) {
      doubtChoice(*robust.model, result.statistics, inliers, robust.inliers, result.warnings);
    }
    return result;
  }
  if (model) {
    return assess(*model, solve(*model, pairs, moments), pairs, moments, options, preview);
  }
  const ComparisonRow best = rankModels(pairs, moments, Criterion::FTest, false).front();
  FitResult result = assess(*best.model, best.solution, pairs, moments, options);
  doubtChoice(*best.model, result.statistics, pairs, moments, result.warnings);
  return result;
}

FitResult fitGenerally(const Model& model, const PairSet& pairs, const FitOptions& options) {
  pairs.executor->beginStage(0.5);
  if (!options.robust) {
    return assess(solveGenerally(model, pairs, options.assumptions), pairs, options);
  }
  const GeneralRobustFit robust = fitRobustly(model, pairs, options.assumptions, *options.robust);
  FitResult result = assess(robust.solution, robust.selection.inliersOf(pairs), options);
  addOutliers(robust.selection.threshold, robust.outlierCount, result);
  return result;
}

/// The inliers of the richest model that finds any.
RobustFit selectForChoice(const PairSet& pairs, const Assumptions& assumptions,
                          const RobustOptions& options) {
  const auto selectBy = [&](Family family) {
    return fitRobustly(findModel(pairs.dimension, family), pairs, assumptions, options).selection;
  };
  for (const Family family : {Family::Affine, Family::Euclidean}) {
    try {
      return selectBy(family);
    } catch (const Error&) {
      continue;
    }
  }
  return selectBy(Family::Translation);
}

const Model& chooseModel(const PairSet& pairs, const Candidates& candidates,
                         const std::optional<RobustOptions>& robust) {
  const auto bestFor = [&](const PairSet& chosen) -> const Model& {
    return *rankModels(chosen, candidates, Criterion::FTest, false).front().model;
  };
  if (!robust) {
    return bestFor(pairs);
  }
  const RobustFit selection = selectForChoice(pairs, candidates.assumptions, *robust);
  return bestFor(selection.inliersOf(pairs));
}

} // namespace

FitResult fit(const PairSet& pairs, const FitOptions& options) {
  checkArguments(pairs, options);
  if (options.family) {
    const Model& model = findModel(pairs.dimension, *options.family, options.axis);
    return needsGeneralSolver(model, pairs, options.assumptions)
               ? fitGenerally(model, pairs, options)
               : fitByClosedForms(&model, pairs, options);
  }
  const Candidates candidates{options.includesScaledAxes, options.assumptions};
  return candidates.arePlain(pairs)
             ? fitByClosedForms(nullptr, pairs, options)
             : fitGenerally(chooseModel(pairs, candidates, options.robust), pairs, options);
}

} // namespace transformfit
