#include "core/robust/Threshold.h"

#include "core/solvers/Layout.h"
#include "core/statistics/Distributions.h"

namespace transformfit {
namespace {

constexpr double cleanShareDropped = 1e-3;

/// Where an outlier may land. A map that cannot scale throws points as far as the source reaches.
double outlierRange(const Sample& sample, const Model& model) {
  return model.family >= Family::Euclidean ? sample.targetExtent()
                                           : std::max(sample.targetExtent(), sample.sourceExtent());
}

/// Refits and sets the threshold in turn until the inliers stay the same.
Consensus settle(const Sample& sample, const Model& model, Consensus consensus) {
  constexpr int roundLimit = 30;
  std::vector<double> squares;
  for (int round = 0; round < roundLimit; ++round) {
    const Map map =
        sample.fitInliers(model, consensus.outliers, consensus.map).value_or(consensus.map);
    sample.squaredDistances(map, squares);
    double squaredError = 0;
    for (std::size_t i = 0; i < squares.size(); ++i) {
      squaredError += consensus.outliers[i] != 0 ? 0 : squares[i];
    }
    const Moments inliers = sample.momentsOfInliers(consensus.outliers);
    Consensus next(sample, map, noiseThreshold(model, inliers, squaredError));
    if (next.inlierCount <= static_cast<std::size_t>(model.minimumPairs)) {
      break;
    }
    const bool isSettled = next.outliers == consensus.outliers;
    consensus = std::move(next);
    if (isSettled) {
      break;
    }
  }
  return consensus;
}

} // namespace

double roundingThreshold(const Moments& inliers) {
  return 8 * roundingNoise(inliers) +
         1e-10 * std::sqrt(std::max(0.0, inliers.target.scatter.trace()) / inliers.weight);
}

double noiseThreshold(const Model& model, const Moments& inliers, double squaredError) {
  const double freedom = std::max(1.0, model.degreesOfFreedom(inliers.count));
  // Below three degrees of freedom the quantile is so wide that it would admit any blunder.
  const double quantile = fQuantile(cleanShareDropped, model.dimension, std::max(3.0, freedom));
  return std::max(std::sqrt(model.dimension * quantile * squaredError / freedom),
                  roundingThreshold(inliers));
}

double logEvidence(const Sample& sample, const Model& model, const Consensus& consensus) {
  const auto inliers = static_cast<double>(consensus.inlierCount);
  const auto total = static_cast<double>(sample.size());
  const double freedom = std::max(1.0, model.dimension * inliers - model.parameterCount);
  const double rounding = roundingThreshold(sample.momentsOfInliers(consensus.outliers));
  const double tiny = std::numeric_limits<double>::min();
  const double error = std::max({consensus.squaredError, freedom * square(rounding), tiny});
  const double range = std::max(outlierRange(sample, model), tiny);
  // Each coordinate that is not noise, be it an outlier's or spent on a parameter, is uniform.
  return logGamma(freedom / 2) - freedom / 2 * std::log(pi * error) -
         (model.dimension * total - freedom) * std::log(range) - logChoose(total, inliers);
}

Consensus growConsensus(const Sample& sample, const Model& model, const Consensus& core) {
  // Chance clusters are a matter of small samples.
  const int stepLimit = sample.size() <= 100 ? 100 : 1;
  Consensus current = settle(sample, model, core);
  Consensus best = current;
  double bestEvidence = logEvidence(sample, model, best);
  std::size_t count = current.inlierCount;
  for (int step = 0; step < stepLimit && count < sample.size(); ++step) {
    current = settle(sample, model, nearestPairs(sample, current.map, count + 1));
    count = std::max(count + 1, current.inlierCount);
    const double evidence = logEvidence(sample, model, current);
    if (evidence > bestEvidence) {
      bestEvidence = evidence;
      best = current;
    }
  }
  return best;
}

double chanceWithin(const Sample& sample, const Model& model, double distance) {
  const double radius = distance / outlierRange(sample, model);
  return model.dimension == 2 ? pi * square(radius) : 4 * pi / 3 * std::pow(radius, 3);
}

bool isBeyondChance(const Sample& sample, const Model& model, const Consensus& consensus) {
  // How often a moved point meets the target of another pair: counted, since targets may cluster,
  // and no less than in a uniform cube, since the count is coarse.
  const std::size_t size = sample.size();
  const std::size_t shifts = std::min<std::size_t>(size - 1, 8);
  double meetings = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const Vector3 moved = consensus.map(sample.source(i));
    for (std::size_t shift = 1; shift <= shifts; ++shift) {
      meetings += (sample.target((i + shift) % size) - moved).norm() <= consensus.threshold ? 1 : 0;
    }
  }
  const double uniform = chanceWithin(sample, model, consensus.threshold);
  const double chance =
      std::min(1.0, std::max(uniform, meetings / static_cast<double>(size * shifts)));

  const auto total = static_cast<double>(size);
  const double spent = model.minimumPairs;
  const double tail =
      binomialTail(static_cast<double>(consensus.inlierCount) - spent, total - spent, chance);
  constexpr double acceptedFalseAlarms = 0.1;
  return logChoose(total, spent) + std::log(tail) < std::log(acceptedFalseAlarms);
}

double looseness(const Sample& sample, const Consensus& consensus) {
  const Moments inliers = sample.momentsOfInliers(consensus.outliers);
  if (Layout::of(inliers.target, inliers.weight).rank == 0) {
    return 0; // One target for all, as in a drift check: there is nothing to explain.
  }
  return std::sqrt(consensus.squaredError / static_cast<double>(consensus.inlierCount) /
                   (inliers.target.scatter.trace() / inliers.weight));
}

} // namespace transformfit
