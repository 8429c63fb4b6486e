#include "core/robust/Ransac.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"
#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

constexpr double acceptedChanceOfMissing = 1e-6;
constexpr double fewestTrials = 100; // A clean minimal set can still be a poor one.
constexpr double mostTrials = 50000;
constexpr double mostIterativeTrials = 4000;
constexpr int localOptimisationRounds = 4;

void drawIndices(RandomNumbers& random, std::size_t total, std::vector<std::size_t>& indices) {
  for (auto place = indices.begin(); place != indices.end(); ++place) {
    do {
      *place = random.next() % total;
    } while (std::find(indices.begin(), place, *place) != place);
  }
}

double sumTruncated(const std::vector<double>& values, double limit) {
  return vectorised([&] {
    const double* data = values.data();
    const std::size_t count = values.size();
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < count; ++i) {
      total += data[i] < limit ? data[i] : limit;
    }
    return total;
  });
}

struct Scoring {
  double threshold;
  std::size_t quorum;

  /// Infinite if the cost is plainly not below `costToBeat`.
  double costOf(const std::vector<double>& squares, double costToBeat) const {
    if (threshold > 0) {
      return sumTruncated(squares, square(threshold));
    }
    const auto closer = std::count_if(squares.begin(), squares.end(),
                                      [costToBeat](double value) { return value < costToBeat; });
    return static_cast<std::size_t>(closer) < quorum ? infinity : valueAtRank(squares, quorum - 1);
  }

  Hypothesis& classify(Hypothesis& hypothesis, double widening = 1) const {
    return threshold > 0 ? hypothesis.classify(widening * threshold)
                         : hypothesis.keepNearest(quorum);
  }
};

/// Refits to the inliers while that lowers the cost.
void optimiseLocally(const PairSample& sample, const Estimator& estimator, const Scoring& scoring,
                     Hypothesis& hypothesis, double& cost) {
  for (int round = 0; round < localOptimisationRounds; ++round) {
    // A minimal set's map is rough, so the first round takes a wider threshold.
    auto refit = estimator.fitInliers(sample, scoring.classify(hypothesis, round == 0 ? 3 : 1));
    const double refitCost = refit ? scoring.costOf(refit->squares, cost) : infinity;
    const bool hasSettled = !(refitCost < 0.999 * cost);
    if (refitCost < cost) {
      hypothesis = std::move(*refit);
      cost = refitCost;
    }
    if (hasSettled && round > 0) {
      return;
    }
  }
}

/// Targets within the threshold of each other agree with any map that shrinks everything to them.
bool haveOneTarget(const PairSample& sample, const Model& model, double threshold,
                   const std::vector<std::size_t>& indices) {
  const auto isNearFirst = [&](std::size_t index) {
    return (sample.target(index) - sample.target(indices[0])).norm() < threshold;
  };
  return model.family >= Family::Euclidean && indices.size() > 1 &&
         threshold < sample.targetExtent() / 4 &&
         std::all_of(indices.begin(), indices.end(), isNearFirst);
}

/// How many minimal sets must be drawn for one of them to hold inliers only.
double trialsNeeded(std::size_t inliers, std::size_t total, int setSize) {
  double allInliers = 1;
  for (int i = 0; i < setSize; ++i) {
    allInliers *=
        std::max(0.0, static_cast<double>(inliers) - i) / (static_cast<double>(total) - i);
  }
  const double trials =
      allInliers > 0 ? std::log(acceptedChanceOfMissing) / std::log1p(-allInliers) : mostTrials;
  return std::clamp(trials, fewestTrials, mostTrials);
}

} // namespace

std::optional<Hypothesis> ransac(const PairSample& sample, const Estimator& estimator,
                                 double threshold, std::size_t quorum, std::uint64_t seed) {
  const Scoring scoring{threshold, quorum};
  const bool iterates = estimator.kind() == Estimator::Kind::Iterative;
  RandomNumbers random(seed);
  std::vector<std::size_t> indices(estimator.sampleSize());
  std::vector<double> squares;
  std::optional<Hypothesis> best;
  double bestCost = infinity;
  double bestMinimalCost = infinity;
  double trials = iterates ? fewestTrials : mostTrials;
  for (int trial = 0; trial < trials; ++trial) {
    drawIndices(random, iterates ? sample.size() : sample.wholeCount(), indices);
    const std::optional<Map> map = haveOneTarget(sample, estimator.model(), threshold, indices)
                                       ? std::nullopt
                                       : estimator.fitMinimal(sample, indices);
    if (!map) {
      continue;
    }
    sample.squaredDistances(*map, squares);
    double cost = scoring.costOf(squares, bestMinimalCost);
    if (!(cost < bestMinimalCost)) {
      continue;
    }
    bestMinimalCost = cost;
    Hypothesis hypothesis(sample, *map);
    optimiseLocally(sample, estimator, scoring, hypothesis, cost);
    if (cost < bestCost) {
      bestCost = cost;
      best = std::move(scoring.classify(hypothesis));
      trials = std::min(trialsNeeded(threshold > 0 ? best->inlierCount : quorum, sample.size(),
                                     static_cast<int>(indices.size())),
                        iterates ? mostIterativeTrials : mostTrials);
    }
  }
  return best;
}

} // namespace transformfit
