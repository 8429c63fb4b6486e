#pragma once

#include "core/general/Assumptions.h"
#include "core/solvers/Solve.h"
#include "core/statistics/Statistics.h"

namespace transformfit {

/// `FTest` takes the simplest model that no richer one beats at `significanceLevel`. BIC, which
/// holds for many pairs, mostly takes the richest model for five or six.
enum class Criterion { BIC, AIC, LeaveOneOut, FTest };

struct ComparisonRow {
  const Model* model = nullptr;
  std::string failure; ///< why the data cannot support the model; empty if they can
  Solution solution;
  Statistics statistics;
  double leaveOneOutRmse = notANumber;
  const Model* comparedWith = nullptr; ///< the best simpler model that this one contains
  FTest test;
};

/// Fits every model of the pairs' dimension from the one set of moments and sorts them, best first.
/// Throws `Error` only if none can be fitted.
std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Moments& moments,
                                      Criterion criterion, bool crossValidate);

/// Which models are compared, and under what assumptions. These must have no priors.
struct Candidates {
  bool includesScaledAxes = false;
  Assumptions assumptions;

  /// Whether they are the default ones, for pairs that the closed forms take.
  bool arePlain(const PairSet& pairs) const;
};

/// The same for any pairs and candidates. Of a row's solution it sets the map and the warnings.
std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Candidates& candidates,
                                      Criterion criterion, bool crossValidate);

struct Comparison {
  std::vector<ComparisonRow> rows;
  Warnings warnings;
};

Comparison compareModels(const PairSet& pairs, Criterion criterion);
Comparison compareModels(const PairSet& pairs, Criterion criterion, const Candidates& candidates);

} // namespace transformfit
