#pragma once

#include "core/general/GeneralSolver.h"
#include "core/robust/Robust.h"

namespace transformfit {

/// The general fit of exactly those pairs whose coordinates in use lie within the threshold of it.
struct GeneralRobustFit {
  RobustFit selection; ///< of which the threshold and the outliers are set
  GeneralSolution solution;
  std::int64_t outlierCount = 0;
};

/// Throws `Error` if there is no consensus.
GeneralRobustFit fitRobustly(const Model& model, const PairSet& pairs,
                             const Assumptions& assumptions, const RobustOptions& options);

} // namespace transformfit
