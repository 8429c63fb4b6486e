#include "core/statistics/Statistics.h"

#include "core/solvers/Layout.h"
#include "core/statistics/Distributions.h"

namespace transformfit {

FTest fTest(double simplerError, double richerError, int extraParameters, double degreesOfFreedom) {
  if (degreesOfFreedom <= 0) {
    return {};
  }
  const double gain = std::max(0.0, simplerError - richerError);
  const double statistic = (gain / extraParameters) / (richerError / degreesOfFreedom);
  return {statistic, fTail(statistic, extraParameters, degreesOfFreedom)};
}

Statistics computeStatistics(const Model& model, const Moments& moments, double squaredError) {
  const auto observations = static_cast<double>(moments.count * model.dimension);
  const double freedom = model.degreesOfFreedom(moments.count);
  const double meanSquare = squaredError / moments.weight;

  Statistics statistics;
  statistics.pairCount = moments.count;
  statistics.rmse = std::sqrt(meanSquare);
  statistics.isExact = statistics.rmse <= roundingNoise(moments);
  if (freedom > 0) {
    const double deviance = observations * (std::log(2 * pi * meanSquare / model.dimension) + 1);
    statistics.aic = deviance + 2 * (model.parameterCount + 1);
    statistics.bic = deviance + std::log(observations) * (model.parameterCount + 1);
  }
  if (Layout::of(moments.target, moments.weight).rank == 0) {
    return statistics;
  }

  const double total = moments.target.scatter.trace();
  const double unexplained = squaredError / total;
  statistics.rSquared = 1 - unexplained;
  statistics.distortionIndex = std::sqrt(unexplained);
  if (freedom > 0) {
    statistics.adjustedRSquared = 1 - unexplained * (observations - model.dimension) / freedom;
  }
  if (model.family >= Family::Euclidean) {
    statistics.againstConstant =
        fTest(total, squaredError, model.parameterCount - model.dimension, freedom);
  }
  return statistics;
}

} // namespace transformfit
