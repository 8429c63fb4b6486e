#pragma once

#include "core/choice/Comparison.h"

namespace transformfit {

struct Comparison {
  std::vector<ComparisonRow> rows;
  Warnings warnings;
  std::optional<double> inlierThreshold{};
  std::int64_t outlierCount = 0;
};

/// Fits every model of the pairs' dimension and sorts them, best first. With `robust`, all are
/// fitted to the inliers that `fit` finds without a family. Throws `Error` if none can be fitted.
Comparison compareModels(const PairSet& pairs, Criterion criterion,
                         const Candidates& candidates = {},
                         const std::optional<RobustOptions>& robust = std::nullopt);

std::string summarise(const Comparison& comparison, Criterion criterion);

} // namespace transformfit
