#include "core/estimators/Estimator.h"

#include "core/base/Quantile.h"

#include <numeric>

namespace transformfit {

Hypothesis::Hypothesis(const PairSample& sample, const Map& map)
    : motion(map), outliers(sample.size(), 1) {
  sample.squaredDistances(map, squares);
}

Hypothesis& Hypothesis::classify(double inlierThreshold) {
  threshold = inlierThreshold;
  std::transform(squares.begin(), squares.end(), outliers.begin(), [inlierThreshold](double value) {
    return !(std::sqrt(value) <= inlierThreshold);
  });
  return classifyAs(outliers);
}

Hypothesis& Hypothesis::classifyAs(const OutlierMask& mask) {
  outliers = mask;
  inlierCount = std::count(outliers.begin(), outliers.end(), 0);
  // A branch would be mispredicted half of the time, and a product would keep an infinity.
  squaredError = std::inner_product(squares.begin(), squares.end(), outliers.begin(), 0.0,
                                    std::plus(), [](double value, std::uint8_t flag) {
                                      return std::array{value, 0.0}[flag != 0 ? 1 : 0];
                                    });
  return *this;
}

Hypothesis& Hypothesis::keepNearest(std::size_t count) {
  return classify(std::sqrt(valueAtRank(squares, count - 1)));
}

} // namespace transformfit
