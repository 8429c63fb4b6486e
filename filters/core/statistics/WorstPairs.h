#pragma once

#include "core/apply/Move.h"
#include "core/solvers/Solve.h"

namespace transformfit {

struct PairResidual {
  PairLocation location;
  int rank = 0;
  double distance = notANumber;
  double weight = 0; ///< 0 for a pair that took no part
  Vector3 source;
  Vector3 target;
};

struct WorstPairs {
  static constexpr std::size_t mostListed = 100;

  std::vector<PairResidual> listed;  ///< of all ranks, worst first, outliers included
  std::optional<PairResidual> worst; ///< among those in use; none if the fit is exact

  /// A pair that the others contradict beyond chance. With leverage it need not be the worst.
  std::optional<PairResidual> standingOut;
  double rmseWithout = notANumber;
};

/// Revisits only the tiles that can hold the worst pairs. `squaredError` is 0 for an exact fit.
WorstPairs findWorstPairs(const Model& model, const Solution& solution, const PairSet& pairs,
                          const Moments& moments, double squaredError, std::vector<TilePeak> peaks);

} // namespace transformfit
