#pragma once

#include "core/models/Assumptions.h"
#include "core/solvers/Solution.h"
#include "core/statistics/Statistics.h"

namespace transformfit {

/// `FTest` takes the simplest model that no richer one beats at `significanceLevel`. BIC, which
/// holds for many pairs, mostly takes the richest model for five or six.
enum class Criterion { BIC, AIC, LeaveOneOut, FTest };

struct ComparisonRow {
  const Model* model = nullptr;
  std::string failure; ///< why the data cannot support the model; empty if they can
  Solution solution;   ///< of an iterative fit, only the map and the warnings
  Statistics statistics;
  double leaveOneOutRmse = notANumber;
  const Model* comparedWith = nullptr; ///< the best simpler model that this one contains
  FTest test;
};

/// Which models are compared, and under what assumptions. These must have no priors.
struct Candidates {
  bool includesScaledAxes = false;
  Assumptions assumptions;
};

} // namespace transformfit
