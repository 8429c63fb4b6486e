#include "core/estimators/Estimator.h"

#include "core/base/Quantile.h"

namespace transformfit {

Hypothesis::Hypothesis(const Sample& sample, const Map& map)
    : motion(map), outliers(sample.size(), 1) {
  sample.squaredDistances(map, squares);
}

Hypothesis& Hypothesis::classify(double inlierThreshold) {
  threshold = inlierThreshold;
  for (std::size_t i = 0; i < squares.size(); ++i) {
    outliers[i] = std::sqrt(squares[i]) <= threshold ? 0 : 1;
  }
  return classifyAs(outliers);
}

Hypothesis& Hypothesis::classifyAs(const OutlierMask& mask) {
  outliers = mask;
  inlierCount = 0;
  squaredError = 0;
  for (std::size_t i = 0; i < squares.size(); ++i) {
    inlierCount += outliers[i] == 0 ? 1 : 0;
    squaredError += outliers[i] == 0 ? squares[i] : 0;
  }
  return *this;
}

Hypothesis& Hypothesis::keepNearest(std::size_t count) {
  return classify(std::sqrt(valueAtRank(squares, count - 1)));
}

} // namespace transformfit
