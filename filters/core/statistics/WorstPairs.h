#pragma once

#include "core/apply/Move.h"
#include "core/statistics/Influence.h"

namespace transformfit {

struct WorstPairs {
  static constexpr std::size_t mostListed = 100;

  std::vector<PairResidual> listed;  ///< of all ranks, worst first, outliers included
  std::optional<PairResidual> worst; ///< among those in use; none if the fit is exact

  /// A pair that the others contradict beyond chance. With leverage it need not be the worst.
  std::optional<PairResidual> standingOut;
  double rmseWithout = notANumber;
};

/// The list and its worst pair in use. Revisits only the tiles that can hold them.
WorstPairs listWorstPairs(const PairSet& pairs, const Motion& motion, bool isExact,
                          std::vector<TilePeak> peaks);

/// The same, and tests whether one stands out. `squaredError` is 0 for an exact fit.
WorstPairs findWorstPairs(const PairSet& pairs, const Influence& influence, double squaredError,
                          std::vector<TilePeak> peaks);

} // namespace transformfit
