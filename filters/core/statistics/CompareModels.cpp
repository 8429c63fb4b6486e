#include "core/apply/Move.h"
#include "core/statistics/Choice.h"
#include "core/statistics/Comparison.h"

namespace transformfit {

Comparison compareModels(const PairSet& pairs, Criterion criterion) {
  return compareModels(pairs, criterion, {});
}

Comparison compareModels(const PairSet& pairs, Criterion criterion, const Candidates& candidates) {
  checkPairs(pairs);
  pairs.executor->beginStage(0.3);
  const bool isPlain = candidates.arePlain(pairs);
  const Moments moments = isPlain ? momentsOf(pairs) : Moments();
  Comparison comparison{isPlain ? rankModels(pairs, moments, criterion, true)
                                : rankModels(pairs, candidates, criterion, true),
                        {}};
  const auto missing = sumOverSpans<std::int64_t>(
      *pairs.executor, pairs.segments, [&](std::int64_t& count, const Span& span) {
        Tile tile;
        tile.load(pairs, span);
        count += static_cast<std::int64_t>(tile.missingCount);
      });
  warnAboutMissingPairs(sumOverRanks(*pairs.executor, missing), comparison.warnings);
  const ComparisonRow& best = comparison.rows.front();
  append(comparison.warnings, best.solution.warnings);
  if (isPlain) {
    doubtChoice(*best.model, best.statistics, pairs, moments, comparison.warnings);
  }
  return comparison;
}

} // namespace transformfit
