#pragma once

#include "core/statistics/WorstPairs.h"
#include "core/warps/WarpSolution.h"

namespace transformfit {

struct WarpResult {
  std::shared_ptr<const Warp> warp;
  std::int64_t pairCount = 0;
  double rmse = notANumber;
  double maximumResidual = 0;
  double leaveOneOutRmse = notANumber;
  double affineLeaveOneOutRmse = notANumber;
  double effectiveParameters = 0; ///< of all axes together
  double bendingEnergy = 0;
  WorstPairs worstPairs;
  Warnings warnings;

  /// By more than a hundredth, and more than rounding.
  bool beatsAffine = false;

  std::int64_t groupCount = 0; ///< the targets that several pairs share
  std::optional<double> inlierThreshold{};
  std::int64_t outlierCount = 0;
  /// Most pairs fit an affine map exactly, so the smoothing that was chosen is next to none.
  bool hasDraggedPairs = false;
};

/// Fits a warp from the source points to the target points, and writes the outputs that the
/// segments ask for. Throws `Error` if the pairs or the options allow none.
WarpResult fitWarp(const PairSet& pairs, const WarpOptions& options = {});

std::string summarise(const WarpResult& result, const WarpOptions& options);

} // namespace transformfit
