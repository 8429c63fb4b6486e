#include "core/robust/GeneralConsensus.h"

#include "core/Hash.h"
#include "core/Quantile.h"
#include "core/robust/Consensus.h"
#include "core/robust/DrawnPairs.h"
#include "core/robust/Threshold.h"
#include "core/statistics/Distributions.h"
#include "core/statistics/Influence.h"

#include <numeric>

namespace transformfit {
namespace {

/// Each costs a few hundred times a closed form.
constexpr double mostTrials = 4000;

using Indices = std::vector<std::size_t>;

class Search {
public:
  Search(const Model& model, const PairSet& pairs, Assumptions assumptions, std::uint64_t seed)
      : m_model(model), m_assumptions(std::move(assumptions)), m_executor(*pairs.executor),
        m_drawn(drawPairs(pairs, AxisMoments::of(pairs).pairs.count, Sample::capacity, seed)),
        m_freeCount(model.parameterCount - Priors(model, m_assumptions.priors).locks().size()),
        m_random(seed) {
    m_assumptions.noiseRatio = 0; // It changes little which pairs agree.
    for (int axis = 0; axis < model.dimension; ++axis) {
      std::vector<Vector3> values;
      for (const DrawnPair& pair : m_drawn) {
        if (pair.weights[axis] > 0) {
          values.emplace_back(pair.target[axis], 0, 0);
        }
      }
      m_range = std::max(m_range, values.empty() ? 0 : 2 * extentOf(values, 3));
    }
  }

  std::size_t size() const { return m_drawn.size(); }

  /// The pairs in use of the smallest sets that gave a map.
  std::size_t setSize() const { return m_setSize; }

  AxisSquares squaresOf(std::size_t index, const Map& map) const {
    const DrawnPair& pair = m_drawn[index];
    const PairResidual whole{{}, 0, 0, 0, pair.source, pair.target, pair.weights};
    return AxisSquares::of(whole.residual(map), pair.weights);
  }

  std::vector<double> squaredDistances(const Map& map) const {
    std::vector<double> squares(size());
    for (std::size_t i = 0; i < size(); ++i) {
      squares[i] = squaresOf(i, map).squares.sum();
    }
    return squares;
  }

  Indices nearest(const Map& map, std::size_t count) const {
    const std::vector<double> squares = squaredDistances(map);
    Indices order(size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t i, std::size_t j) { return squares[i] < squares[j]; });
    order.resize(count);
    return order;
  }

  std::optional<GeneralSolution> fit(const Indices& indices, const Starts& starts) const {
    const auto readerOf = [&](Vector3 DrawnPair::*member) -> TupleReader {
      return [&, member](std::size_t first, std::size_t count, double* values) {
        for (std::size_t i = 0; i < count; ++i) {
          Eigen::Map<Vector3>(values + 3 * i) = m_drawn[indices[first + i]].*member;
        }
      };
    };
    PairSet pairs;
    pairs.dimension = m_model.dimension;
    pairs.weighsAxes = pairs.usesPartialTargets = true;
    PairSegment& segment = pairs.segments.emplace_back();
    segment.source = PointView(readerOf(&DrawnPair::source), indices.size());
    segment.target = PointView(readerOf(&DrawnPair::target), indices.size());
    segment.weights = readerOf(&DrawnPair::weights);
    try {
      return solveGenerally(m_model, pairs, m_assumptions, starts);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  /// The map with the least truncated squares or, without a threshold, the least median square.
  std::optional<Parameters> bestHypothesis(double threshold) {
    std::optional<Parameters> best;
    double bestCost = infinity;
    double trials = mostTrials;
    for (int trial = 0; trial < trials && (best || trial < 100); ++trial) {
      m_executor.checkAbort();
      const std::optional<GeneralSolution> found = fitRandomSet(trial < 10 || !best);
      if (!found) {
        continue;
      }
      std::vector<double> squares = squaredDistances(found->map());
      std::size_t inliers = 0;
      double cost = 0;
      for (const double value : squares) {
        inliers += value <= square(threshold) ? 1 : 0;
        cost += std::min(value, square(threshold));
      }
      if (threshold == 0) {
        cost = valueAtRank(squares, quorum() - 1);
        // A tight majority shows how many more belong to it; a loose one shows nothing.
        const double reach = cost < square(0.03 * m_range) ? 4 * cost : cost;
        inliers = std::count_if(squares.begin(), squares.end(),
                                [reach](double value) { return value <= reach; });
      }
      if (cost < bestCost) {
        bestCost = cost;
        best = found->parameters;
        trials = std::min(mostTrials, trialsNeeded(inliers, size(), static_cast<int>(m_setSize)));
      }
    }
    return best;
  }

  /// Refits to ever more of the nearest pairs, and keeps the stop with the most evidence.
  std::optional<GeneralConsensus> grow(Parameters at) const {
    std::optional<GeneralConsensus> best;
    double bestEvidence = -infinity;
    const std::size_t stride = 1 + size() / 100;
    for (std::size_t next = quorum(); next < size() + stride; next += stride) {
      const Indices inliers = nearest(at.map(), std::min(next, size()));
      const std::optional<GeneralSolution> solution = fit(inliers, {Starts::Likely, &at});
      if (!solution) {
        continue;
      }
      at = solution->parameters;
      AxisSquares sums;
      for (const std::size_t index : inliers) {
        sums += squaresOf(index, at.map());
      }
      if (const double evidence = evidenceOf(sums, inliers.size(), *solution);
          evidence > bestEvidence) {
        bestEvidence = evidence;
        best = {at, sums.threshold(*solution)};
      }
    }
    return best;
  }

  /// Whether unrelated points would rarely give so many inliers.
  bool isBeyondChance(const Map& map, double threshold) const {
    double inliers = 0;
    double chance = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      const AxisSquares own = squaresOf(i, map);
      inliers += own.squares.sum() <= square(threshold) ? 1 : 0;
      chance += std::pow(std::min(1.0, 2 * threshold / m_range), own.counts.sum());
    }
    const auto total = static_cast<double>(size());
    const auto spent = static_cast<double>(m_setSize);
    const double tail = binomialTail(inliers - spent, total - spent, chance / total);
    return inliers > spent &&
           (2 * inliers > total || logChoose(total, spent) + std::log(tail) < std::log(0.1));
  }

private:
  std::size_t quorum() const { return std::min(size(), std::max(size() / 2, m_setSize) + 1); }

  /// The first sets grow until they give a map, which shows how many pairs that takes.
  std::optional<GeneralSolution> fitRandomSet(bool learnsSize) {
    Indices order(size());
    std::iota(order.begin(), order.end(), 0);
    Indices set;
    const std::size_t most = std::min<std::size_t>(size(), 2 * m_model.parameterCount);
    for (std::size_t taken = 0; taken < most; ++taken) {
      std::swap(order[taken], order[taken + m_random.next() % (size() - taken)]);
      set.push_back(order[taken]);
      if (!learnsSize && set.size() < m_setSize) {
        continue;
      }
      if (auto solution = fit(set, {Starts::Likely, nullptr, true})) {
        m_setSize = m_setSize == 0 ? set.size() : std::min(m_setSize, set.size());
        return solution;
      }
    }
    return std::nullopt;
  }

  /// As `logEvidence`, by coordinates.
  double evidenceOf(const AxisSquares& sums, std::size_t count,
                    const GeneralSolution& solution) const {
    const double freedom = sums.counts.sum() - m_freeCount;
    const double rounding = roundingThreshold(solution.moments.pairs) + 1e-7 * m_range;
    const double error = std::max({sums.squares.sum(), freedom * square(rounding), 1e-300});
    return freedom < 1 ? -infinity
                       : logGamma(freedom / 2) - freedom / 2 * std::log(pi * error) +
                             freedom * std::log(std::max(m_range, 1e-300)) -
                             logChoose(static_cast<double>(size()), static_cast<double>(count));
  }

  const Model& m_model;
  Assumptions m_assumptions;
  Executor& m_executor;
  std::vector<DrawnPair> m_drawn;
  int m_freeCount;
  RandomNumbers m_random;
  double m_range = 0; ///< over which the targets lie, on the widest axis
  std::size_t m_setSize = 0;
};

} // namespace

AxisSquares AxisSquares::of(const Vector3& residual, const Vector3& weights) {
  const Vector3 counts = weights.cwiseSign();
  const Vector3 squares = residual.cwiseAbs2().cwiseProduct(counts);
  return {squares.allFinite() ? squares : Vector3::Constant(infinity), counts};
}

void AxisSquares::operator+=(const AxisSquares& other) {
  squares += other.squares;
  counts += other.counts;
}

double AxisSquares::threshold(const GeneralSolution& solution) const {
  const double freeCount = solution.parameters.count() - solution.objective.priors.locks().size();
  const double freedom = std::max(1.0, counts.sum() - freeCount);
  const Vector3 variances = squares.cwiseQuotient(counts.cwiseMax(1)) * (counts.sum() / freedom);
  // Axes with unequal noise act like fewer axes (Satterthwaite 1946).
  const double axes = square(variances.sum()) / variances.squaredNorm();
  const double quantile = axes >= 1 ? fQuantile(1e-3, axes, std::max(3.0, freedom)) : 0;
  return std::max(std::sqrt(quantile * variances.sum()), roundingThreshold(solution.moments.pairs));
}

GeneralConsensus searchGenerally(const Model& model, const PairSet& pairs,
                                 const Assumptions& assumptions, const RobustOptions& options) {
  Search search(model, pairs, assumptions, options.seed);
  const std::optional<Parameters> rough = search.bestHypothesis(options.threshold);
  if (!rough || search.size() <= search.setSize()) {
    solveGenerally(model, pairs, assumptions); // Its failure is the better explanation.
    throw Error("Too few pairs: a Robust fit needs one more than determine it. Add pairs, or set "
                "Method to Least Squares.");
  }
  const std::optional<GeneralConsensus> consensus =
      options.threshold > 0 ? GeneralConsensus{*rough, options.threshold} : search.grow(*rough);
  if (!consensus || !search.isBeyondChance(consensus->parameters.map(), consensus->threshold)) {
    throw noConsensus(model, options);
  }
  return *consensus;
}

} // namespace transformfit
