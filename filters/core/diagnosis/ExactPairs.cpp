#include "core/diagnosis/ExactPairs.h"

#include "core/base/Quantile.h"
#include "core/estimators/MapEstimator.h"
#include "core/robust/InlierNoise.h"
#include "core/robust/Ransac.h"

namespace transformfit {

double lastDigitOf(const PairSample& sample, double rounding) {
  double step = 1;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    for (const double value : sample.target(i)) {
      while (step > rounding && std::abs(std::remainder(value, step)) > rounding) {
        step /= 10;
      }
    }
  }
  return step;
}

bool areDraggedAmongExact(const PairSet& pairs, const Moments& moments) {
  const Model& affine = findModel(pairs.dimension, Family::Affine);
  const PairSample sample(pairs, moments, 0);
  const std::size_t quorum = std::max<std::size_t>(sample.size() / 2, affine.minimumPairs) + 1;
  if (sample.size() <= quorum) {
    return false;
  }
  std::optional<Hypothesis> core = ransac(sample, MapEstimator(affine, {}, {}), 0, quorum, 0);
  const double rounding = roundingThreshold(moments);
  if (!core || core->classify(rounding).inlierCount < quorum) {
    return false;
  }
  std::vector<double> squares;
  std::copy_if(core->squares.begin(), core->squares.end(), std::back_inserter(squares),
               [rounding](double value) { return value > square(rounding); });
  // Noise that is rounded to whole pixels leaves most pairs exact too, and the others one step off
  // along each axis. Nobody rounds to a fiftieth of the size.
  const double ofRounding = std::min(2 * lastDigitOf(sample, rounding), sample.targetExtent() / 50);
  return medianOf(std::move(squares)) > square(ofRounding);
}

} // namespace transformfit
