#pragma once

#include "core/statistics/WorstPairs.h"

namespace transformfit {

struct BetterOrder {
  std::vector<PairResidual> pairs;   ///< in the order of the Input
  std::vector<std::size_t> partners; ///< for each source, the pair whose target suits it
  double rmse = 0;
  double rmseAsGiven = 0;
  std::size_t ordersTried = 0;
};

/// Another order of a few targets that fits far better, if there is one. It tries every order of up
/// to 6 pairs, and for up to 30 every swap of two, every cyclic shift and its reverse.
std::optional<BetterOrder> findBetterOrder(const Model& model, std::vector<PairResidual> pairs);

} // namespace transformfit
