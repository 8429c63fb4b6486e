#pragma once

#include "core/models/Assumptions.h"
#include "core/solvers/iterative/ErrorForm.h"
#include "core/statistics/BetterOrder.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Statistics.h"
#include "core/statistics/WorstPairs.h"

namespace transformfit {

struct FitOptions {
  std::optional<Family> family = Family::Euclidean; ///< none: chosen by `Criterion::FTest`
  Axis axis = Axis::Any;
  std::optional<RobustOptions> robust; ///< none: least squares on all pairs
  double confidenceLevel = 0.95;
  bool crossValidate = false;
  Assumptions assumptions{};
  bool includesScaledAxes = false; ///< among the candidates, without a `family`
};

struct FitResult {
  Description description;
  Statistics statistics; ///< over the inliers if the fit is robust
  Inference inference;
  double maximumResidual = 0;
  std::int64_t outlierCount = 0;
  std::optional<double> inlierThreshold;
  std::optional<double> leaveOneOutRmse;
  Warnings warnings;
  WorstPairs worstPairs{};
  /// Another pairing of the same points, if that explains a poor fit best. No warning names it.
  std::optional<BetterOrder> betterOrder{};
  ErrorForm form{}; ///< what `drawTransformations` needs of the pairs
};

/// Fits a map from the source points to the target points, and writes the outputs that the
/// segments ask for. Throws `Error` if the pairs or the options allow no fit.
FitResult fit(const PairSet& pairs, const FitOptions& options = {});

std::string summarise(const FitResult& result, const FitOptions& options);

} // namespace transformfit
