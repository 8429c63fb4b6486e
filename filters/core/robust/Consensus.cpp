#include "core/robust/Consensus.h"

#include "core/Hash.h"
#include "core/Quantile.h"
#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

constexpr double acceptedChanceOfMissing = 1e-6;
constexpr double fewestTrials = 100; // A clean minimal set can still be a poor one.
constexpr double mostTrials = 50000;
constexpr int refinementRounds = 4;

void drawDistinct(RandomNumbers& random, std::size_t total, std::vector<std::size_t>& indices) {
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

class Search {
public:
  Search(const Sample& sample, const Model& model, const Goal& goal)
      : m_sample(sample), m_model(model), m_goal(goal) {}

  /// Infinite if the cost is plainly not below `costToBeat`.
  double costOf(const Map& map, double costToBeat) {
    m_sample.squaredDistances(map, m_squares);
    if (m_goal.threshold > 0) {
      return sumTruncated(m_squares, square(m_goal.threshold));
    }
    const auto closer = std::count_if(m_squares.begin(), m_squares.end(),
                                      [costToBeat](double value) { return value < costToBeat; });
    return static_cast<std::size_t>(closer) < m_goal.quorum
               ? infinity
               : valueAtRank(m_squares, m_goal.quorum - 1);
  }

  Consensus consensusOf(const Map& map, double widening = 1) const {
    return m_goal.threshold > 0 ? Consensus(m_sample, map, widening * m_goal.threshold)
                                : nearestPairs(m_sample, map, m_goal.quorum);
  }

  /// Refits to the inliers while that lowers the cost.
  void refine(Map& map, double& cost) {
    for (int round = 0; round < refinementRounds; ++round) {
      // A minimal set's map is rough, so the first round casts wider.
      const Consensus consensus = consensusOf(map, round == 0 ? 3 : 1);
      const auto refit = m_sample.fitInliers(m_model, consensus.outliers, map);
      const double refitCost = refit ? costOf(*refit, cost) : infinity;
      const bool hasSettled = !(refitCost < 0.999 * cost);
      if (refitCost < cost) {
        map = *refit;
        cost = refitCost;
      }
      if (hasSettled && round > 0) {
        return;
      }
    }
  }

  /// Targets that huddle within the threshold agree with any map that shrinks everything to them.
  bool isHuddled(const std::vector<std::size_t>& indices) const {
    const auto isNearFirst = [&](std::size_t index) {
      return (m_sample.target(index) - m_sample.target(indices[0])).norm() < m_goal.threshold;
    };
    return m_model.family >= Family::Euclidean && m_goal.threshold < m_sample.targetExtent() / 4 &&
           std::all_of(indices.begin(), indices.end(), isNearFirst);
  }

private:
  const Sample& m_sample;
  const Model& m_model;
  Goal m_goal;
  std::vector<double> m_squares;
};

} // namespace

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

Consensus::Consensus(const Sample& sample, const Map& consensusMap, double inlierThreshold)
    : map(consensusMap), threshold(inlierThreshold), outliers(sample.size()) {
  std::vector<double> squares;
  sample.squaredDistances(map, squares);
  for (std::size_t i = 0; i < squares.size(); ++i) {
    const bool isInlier = std::sqrt(squares[i]) <= threshold;
    outliers[i] = isInlier ? 0 : 1;
    inlierCount += isInlier ? 1 : 0;
    squaredError += isInlier ? squares[i] : 0;
  }
}

Consensus nearestPairs(const Sample& sample, const Map& map, std::size_t count) {
  std::vector<double> squares;
  sample.squaredDistances(map, squares);
  return {sample, map, std::sqrt(valueAtRank(std::move(squares), count - 1))};
}

std::optional<Consensus> searchConsensus(const Sample& sample, const Model& model, const Goal& goal,
                                         std::uint64_t seed) {
  Search search(sample, model, goal);
  RandomNumbers random(seed);
  std::vector<std::size_t> indices(model.minimumPairs);
  std::optional<Consensus> best;
  double bestCost = infinity;
  double bestRoughCost = infinity;
  double trials = mostTrials;
  for (int trial = 0; trial < trials; ++trial) {
    drawDistinct(random, sample.size(), indices);
    auto map = search.isHuddled(indices) ? std::nullopt : sample.fitMinimal(model, indices);
    double cost = map ? search.costOf(*map, bestRoughCost) : infinity;
    if (!(cost < bestRoughCost)) {
      continue;
    }
    bestRoughCost = cost;
    search.refine(*map, cost);
    if (cost < bestCost) {
      bestCost = cost;
      best = search.consensusOf(*map);
      const std::size_t inliers = goal.threshold > 0 ? best->inlierCount : goal.quorum;
      trials = trialsNeeded(inliers, sample.size(), model.minimumPairs);
    }
  }
  return best;
}

} // namespace transformfit
