#include "core/robust/InlierNoise.h"

#include "core/base/Distributions.h"
#include "core/solvers/Layout.h"

namespace transformfit {
namespace {

/// Where an outlier may land. A map that cannot scale throws points as far as the source reaches.
double outlierRange(const PairSample& sample, const Model& model) {
  return model.family >= Family::Euclidean ? sample.targetExtent()
                                           : std::max(sample.targetExtent(), sample.sourceExtent());
}

double coordinatesOf(const PairSample& sample, std::size_t index) {
  return sample.weights(index).cwiseSign().sum();
}

} // namespace

SquaresByAxis SquaresByAxis::ofPair(const Vector3& residual, const Vector3& weights) {
  const Vector3 squares = (weights.array() > 0).select(residual.cwiseAbs2(), 0);
  return {squares.allFinite() ? squares : Vector3::Constant(infinity), weights.cwiseSign()};
}

SquaresByAxis SquaresByAxis::isotropic(double squaredError, double pairCount, int dimension) {
  const Vector3 axes(1, 1, dimension - 2);
  return {squaredError / dimension * axes, pairCount * axes};
}

void SquaresByAxis::operator+=(const SquaresByAxis& other) {
  squares += other.squares;
  counts += other.counts;
}

double roundingThreshold(const Moments& inliers) {
  return 8 * roundingNoise(inliers) +
         1e-10 * std::sqrt(std::max(0.0, inliers.target.scatter.trace()) / inliers.weight);
}

double noiseThreshold(const SquaresByAxis& sums, int parameterCount, const Moments& inliers) {
  constexpr double cleanShareDropped = 1e-3;
  const double freedom = std::max(1.0, sums.counts.sum() - parameterCount);
  const Vector3 variances =
      sums.squares.cwiseQuotient(sums.counts.cwiseMax(1)) * (sums.counts.sum() / freedom);
  // Axes with unequal noise act like fewer axes (Satterthwaite 1946).
  const double axes = 1 / (variances / variances.sum()).squaredNorm();
  // Below three degrees of freedom the quantile is so wide that it would admit any blunder.
  const double quantile =
      axes > 0.5 ? fQuantile(cleanShareDropped, axes, std::max(3.0, freedom)) : 0;
  return std::max(std::sqrt(quantile * variances.sum()), roundingThreshold(inliers));
}

double noiseThreshold(const PairSample& sample, const Estimator& estimator, const Hypothesis& fit) {
  SquaresByAxis sums;
  for (std::size_t i = 0; i < sample.size() && sample.isByAxis(); ++i) {
    if (fit.outliers[i] == 0) {
      sums += SquaresByAxis::ofPair(sample.target(i) - fit.motion.map()(sample.source(i)),
                                    sample.weights(i));
    }
  }
  if (!sample.isByAxis()) {
    sums = SquaresByAxis::isotropic(fit.squaredError, static_cast<double>(fit.inlierCount),
                                    estimator.model().dimension);
  }
  return noiseThreshold(sums, estimator.parameterCount(), sample.momentsOfInliers(fit.outliers));
}

double logEvidence(double coordinates, double freedom, double squaredError, double rounding,
                   double range) {
  freedom = std::max(1.0, freedom);
  const double tiny = std::numeric_limits<double>::min();
  const double error = std::max({squaredError, freedom * square(rounding), tiny});
  return logGamma(freedom / 2) - freedom / 2 * std::log(pi * error) -
         (coordinates - freedom) * std::log(std::max(range, tiny));
}

double logEvidence(const PairSample& sample, const Estimator& estimator,
                   const Hypothesis& hypothesis) {
  double coordinates = 0;
  double ofInliers = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    coordinates += coordinatesOf(sample, i);
    ofInliers += hypothesis.outliers[i] == 0 ? coordinatesOf(sample, i) : 0;
  }
  return logEvidence(coordinates, ofInliers - estimator.parameterCount(), hypothesis.squaredError,
                     roundingThreshold(sample.momentsOfInliers(hypothesis.outliers)),
                     outlierRange(sample, estimator.model())) -
         logChoose(static_cast<double>(sample.size()), static_cast<double>(hypothesis.inlierCount));
}

double chanceWithin(const PairSample& sample, const Model& model, double distance) {
  const double radius = distance / outlierRange(sample, model);
  const std::array<double, 4> ballVolumes{0, 2 * radius, pi * square(radius),
                                          4 * pi / 3 * std::pow(radius, 3)};
  double total = static_cast<double>(sample.wholeCount()) * ballVolumes.at(model.dimension);
  for (std::size_t i = sample.wholeCount(); i < sample.size(); ++i) {
    total += ballVolumes.at(static_cast<std::size_t>(coordinatesOf(sample, i)));
  }
  return total / static_cast<double>(sample.size());
}

bool isBeyondChance(const PairSample& sample, const Estimator& estimator,
                    const Hypothesis& hypothesis) {
  // How often a moved point meets the target of another pair: counted, since targets may cluster,
  // and no less than in a uniform cube, since the count is coarse.
  const std::size_t size = sample.size();
  const std::size_t shifts = std::min<std::size_t>(size - 1, 8);
  double meetings = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const Vector3 moved = hypothesis.motion.map()(sample.source(i));
    for (std::size_t shift = 1; shift <= shifts; ++shift) {
      meetings +=
          sample.distanceToTarget((i + shift) % size, moved) <= hypothesis.threshold ? 1 : 0;
    }
  }
  const double uniform = chanceWithin(sample, estimator.model(), hypothesis.threshold);
  const double chance =
      std::min(1.0, std::max(uniform, meetings / static_cast<double>(size * shifts)));

  const auto total = static_cast<double>(size);
  const auto spent = static_cast<double>(estimator.sampleSize());
  const double tail =
      binomialTail(static_cast<double>(hypothesis.inlierCount) - spent, total - spent, chance);
  constexpr double acceptedFalseAlarms = 0.1;
  return logChoose(total, spent) + std::log(tail) < std::log(acceptedFalseAlarms);
}

double looseness(const Moments& inliers, double squaredError) {
  if (Layout::of(inliers.target, inliers.weight).rank == 0) {
    return 0; // One target for all, as in a drift check: there is nothing to explain.
  }
  return std::sqrt(squaredError / static_cast<double>(inliers.count) /
                   (inliers.target.scatter.trace() / inliers.weight));
}

} // namespace transformfit
