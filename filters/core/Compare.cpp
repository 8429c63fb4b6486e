#include "core/Compare.h"

#include "core/apply/Move.h"
#include "core/base/Text.h"
#include "core/choice/ChoiceWarnings.h"
#include "core/choice/Selection.h"
#include "core/diagnosis/Explanations.h"
#include "core/diagnosis/OutlierScreen.h"
#include "core/statistics/Wording.h"

namespace transformfit {
namespace {

std::int64_t countMissing(const PairSet& pairs) {
  const auto addTile = [&](std::int64_t& count, const Span& span) {
    Tile tile;
    tile.load(pairs, span);
    count += static_cast<std::int64_t>(tile.missingCount);
  };
  return sumOverRanks(*pairs.executor,
                      sumOverSpans<std::int64_t>(*pairs.executor, pairs.segments, addTile));
}

} // namespace

Comparison compareModels(const PairSet& pairs, Criterion criterion, const Candidates& candidates,
                         const std::optional<RobustOptions>& robust) {
  checkPairs(pairs);
  checkAssumptions(candidates.assumptions, true);
  checkRobustOptions(robust);
  pairs.executor->beginStage(0.3);
  PairSet used = pairsToFit(pairs, candidates.assumptions);
  Moments moments = AxisMoments::of(used).pairs;
  std::vector<MapEstimator> estimators = estimatorsFor(used, candidates);

  Comparison comparison;
  warnAboutMissingPairs(countMissing(used), comparison.warnings);
  std::optional<Selection> selection;
  if (robust) {
    selection = selectModel(estimators, used, moments, robust);
  }
  if (selection && selection->robust) {
    comparison.inlierThreshold = selection->robust->threshold;
    comparison.outlierCount = moments.count - selection->moments.count;
    append(comparison.warnings, selection->robust->solution.warnings);
    used = selection->pairs;
    moments = selection->moments;
  }
  comparison.rows = rankModels(estimators, used, moments, criterion, true);
  const ComparisonRow& best = comparison.rows.front();
  append(comparison.warnings, best.solution.warnings);
  warnAboutChoice(*best.model, best.statistics, used, moments, candidates, comparison.warnings);
  Explanations found;
  const ScreenedFit screened{best.model, best.solution.map, noMirror, best.statistics.rmse};
  if (!robust && !best.statistics.isExact && mayHaveOutliers(used, moments, screened, {})) {
    found.outliers = findGrossOutliers(estimators, used, moments, best.solution.map, 0);
    found.keepBest(*best.model, used, moments);
  }
  if (found.outliers) {
    comparison.warnings.insert(comparison.warnings.begin(), found.outliers->warning());
  } else {
    warnIfUnrelated(best.statistics.rSquared, moments, used.dimension, comparison.warnings);
  }
  return comparison;
}

std::string summarise(const Comparison& comparison, Criterion criterion) {
  constexpr std::array<const char*, 4> criterionNames{"BIC", "AIC", "leave-one-out RMSE",
                                                      "F tests"};
  std::vector<std::string> lines{std::string("Models by ") +
                                 criterionNames.at(static_cast<std::size_t>(criterion)) + ", on " +
                                 counted(comparison.rows.front().statistics.pairCount, "pair")};
  describeOutliers(comparison.inlierThreshold, comparison.outlierCount, lines);
  for (std::size_t place = 0; place < 3 && comparison.rows[place].failure.empty(); ++place) {
    const ComparisonRow& row = comparison.rows[place];
    lines.push_back(std::to_string(place + 1) + ". " + row.model->name + ": RMSE " +
                    formatNumber(row.statistics.rmse, 4) + ", leave-one-out " +
                    formatNumber(row.leaveOneOutRmse, 4) + ", BIC " +
                    formatNumber(row.statistics.bic));
  }
  return joined(lines, "\n");
}

} // namespace transformfit
