#include "core/statistics/Statistics.h"

#include "core/base/Distributions.h"
#include "core/solvers/Layout.h"

namespace transformfit {

FTest fTest(double simplerError, double richerError, int extraParameters, double degreesOfFreedom) {
  if (degreesOfFreedom <= 0) {
    return {};
  }
  const double gain = std::max(0.0, simplerError - richerError);
  const double statistic = (gain / extraParameters) / (richerError / degreesOfFreedom);
  return {statistic, fTail(statistic, extraParameters, degreesOfFreedom)};
}

Totals Totals::of(const Model& model, const Moments& moments, double squaredError) {
  const double normaliser = static_cast<double>(moments.count) / moments.weight;
  return {static_cast<double>(moments.count * model.dimension),
          model.parameterCount,
          model.degreesOfFreedom(moments.count),
          normaliser * squaredError,
          normaliser * squaredError,
          normaliser * moments.target.scatter.trace(),
          0,
          model.family >= Family::Euclidean};
}

Statistics computeStatistics(const Model& model, const Moments& moments, double squaredError) {
  return computeStatistics(Totals::of(model, moments, squaredError), moments, model.dimension);
}

Statistics computeStatistics(const Totals& totals, const Moments& moments, int dimension) {
  const double observations = totals.coordinateCount;
  const double freedom = totals.freedom;

  Statistics statistics;
  statistics.pairCount = moments.count;
  statistics.coordinateCount = observations;
  statistics.parameterCount = totals.parameterCount;
  statistics.error = totals.error;
  statistics.rmse = std::sqrt(totals.squaredDistances / static_cast<double>(moments.count));
  statistics.isExact = statistics.rmse <= roundingNoise(moments);
  if (freedom > 0) {
    const double deviance = observations * (std::log(2 * pi * totals.error / observations) + 1);
    statistics.aic = deviance + 2 * (totals.parameterCount + 1);
    statistics.bic = deviance + std::log(observations) * (totals.parameterCount + 1);
    statistics.noiseLevel = std::sqrt(totals.error / freedom);
  }
  if (totals.noiseLevel > 0) {
    statistics.noiseLevel = totals.noiseLevel;
    statistics.chiSquare = totals.error / square(totals.noiseLevel);
    // Priors can leave a sliver of a degree of freedom, which tests nothing.
    statistics.chiSquarePValue = chiSquareTail(statistics.chiSquare, freedom > 0.5 ? freedom : 0);
  }
  if (Layout::of(moments.target, moments.weight).rank == 0) {
    return statistics;
  }

  const double unexplained = totals.squaredDistances / totals.totalSquares;
  statistics.rSquared = 1 - unexplained;
  statistics.distortionIndex = std::sqrt(unexplained);
  if (freedom > 0) {
    statistics.adjustedRSquared = 1 - unexplained * (observations - dimension) / freedom;
  }
  if (totals.containsConstant) {
    statistics.againstConstant =
        fTest(totals.totalSquares, totals.error, totals.parameterCount - dimension, freedom);
  }
  return statistics;
}

} // namespace transformfit
