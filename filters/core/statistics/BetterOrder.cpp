#include "core/statistics/BetterOrder.h"

#include "core/base/LinearAlgebra.h"
#include "core/solvers/Solve.h"

#include <numeric>
#include <tuple>

namespace transformfit {
namespace {

using Order = std::vector<std::size_t>;

constexpr std::size_t mostInEveryOrder = 6;
constexpr std::size_t mostPairs = 30;
constexpr double farBetterOrder = 3;
constexpr double closeEnough = 0.02; // of the targets' spread: such a fit needs no search

std::vector<Order> otherOrders(std::size_t count) {
  Order order(count);
  std::iota(order.begin(), order.end(), 0);
  std::vector<Order> orders;
  if (count <= mostInEveryOrder) {
    while (std::next_permutation(order.begin(), order.end())) {
      orders.push_back(order);
    }
    return orders;
  }
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      orders.push_back(order);
      std::swap(orders.back()[first], orders.back()[second]);
    }
  }
  for (std::size_t shift = 0; shift < count; ++shift) {
    std::rotate(order.begin(), order.begin() + 1, order.end());
    orders.push_back(order);
    orders.emplace_back(order.rbegin(), order.rend());
  }
  return orders;
}

/// Without weights, which belong to the pairs as they were given.
double rmseOf(const Model& model, const std::vector<Vector3>& sources,
              const std::vector<Vector3>& targets) {
  PairSet pairs;
  pairs.dimension = model.dimension;
  PairSegment& segment = pairs.segments.emplace_back();
  segment.source = PointView(sources);
  segment.target = PointView(targets);
  try {
    const Map map = solve(model, pairs, momentsOf(pairs)).map;
    return std::sqrt(moveAndMeasure(pairs, map).weightedSquares /
                     static_cast<double>(sources.size()));
  } catch (const Error&) {
    return notANumber;
  }
}

/// The RMSE of an affine fit in any order, from a few products. No model that is tried fits better.
class AffineBound {
public:
  AffineBound(const std::vector<PairResidual>& pairs, int dimension)
      : m_sources(centred(pairs, &PairResidual::source, dimension)),
        m_targets(centred(pairs, &PairResidual::target, dimension)) {
    Matrix3 scatter = Matrix3::Zero();
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      scatter += m_sources[i] * m_sources[i].transpose();
      m_total += m_targets[i].squaredNorm();
    }
    // Sources with a unit scatter make the explained squares the norm of their cross products.
    const PrincipalSpread spread = principalSpreadOf(scatter);
    const Vector3 factors = spread.values.unaryExpr(
        [&](double value) { return value > 1e-14 * spread.values[2] ? 1 / std::sqrt(value) : 0; });
    for (Vector3& source : m_sources) {
      source = factors.cwiseProduct(spread.vectors.transpose() * source);
    }
  }

  double targetSpread() const { return std::sqrt(m_total / static_cast<double>(m_targets.size())); }

  double rmseOf(const Order& order) const {
    Matrix3 cross = Matrix3::Zero();
    for (std::size_t i = 0; i < order.size(); ++i) {
      cross += m_targets[order[i]] * m_sources[i].transpose();
    }
    constexpr double rounding = 1e-6; // A thin layout loses digits.
    return std::sqrt(std::max(0.0, (1 - rounding) * m_total - cross.squaredNorm()) /
                     static_cast<double>(order.size()));
  }

private:
  static std::vector<Vector3> centred(const std::vector<PairResidual>& pairs,
                                      Vector3 PairResidual::*side, int dimension) {
    Vector3 centre = Vector3::Zero();
    for (const PairResidual& pair : pairs) {
      centre += pair.*side / static_cast<double>(pairs.size());
    }
    std::vector<Vector3> points;
    points.reserve(pairs.size());
    for (const PairResidual& pair : pairs) {
      Vector3& point = points.emplace_back(pair.*side - centre);
      point.z() = dimension == 2 ? 0 : point.z();
    }
    return points;
  }

  std::vector<Vector3> m_sources;
  std::vector<Vector3> m_targets;
  double m_total = 0;
};

} // namespace

std::optional<BetterOrder> findBetterOrder(const Model& model, std::vector<PairResidual> pairs) {
  if (pairs.size() < 2 || pairs.size() > mostPairs) {
    return std::nullopt;
  }
  std::sort(pairs.begin(), pairs.end(), [](const PairResidual& left, const PairResidual& right) {
    return std::tie(left.rank, left.location.segment, left.location.index) <
           std::tie(right.rank, right.location.segment, right.location.index);
  });
  std::vector<Vector3> sources;
  std::vector<Vector3> targets;
  double squares = 0;
  for (const PairResidual& pair : pairs) {
    sources.push_back(pair.source);
    targets.push_back(pair.target);
    squares += square(pair.distance);
  }
  // The fit in hand may have had weights, so this is at least the RMSE of the order as given.
  const double ofFit = std::sqrt(squares / static_cast<double>(pairs.size()));
  const AffineBound bound(pairs, model.dimension);
  const double limit = closeEnough * bound.targetSpread();
  std::vector<Order> orders = ofFit > limit ? otherOrders(pairs.size()) : std::vector<Order>();
  const std::size_t orderCount = orders.size();
  const auto isHopeless = [&](const Order& order) {
    return bound.rmseOf(order) >= ofFit / farBetterOrder;
  };
  orders.erase(std::remove_if(orders.begin(), orders.end(), isHopeless), orders.end());
  const double asGiven = orders.empty() ? 0 : rmseOf(model, sources, targets);
  if (!(asGiven > limit)) {
    return std::nullopt;
  }
  // A projective fit iterates, and bends to almost any order of a few points.
  const Model& trial =
      model.family == Family::Projective ? findModel(model.dimension, Family::Affine) : model;
  std::optional<BetterOrder> best;
  for (const Order& order : orders) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      targets[i] = pairs[order[i]].target;
    }
    if (const double rmse = rmseOf(trial, sources, targets);
        rmse < (best ? best->rmse : asGiven / farBetterOrder)) {
      best = {pairs, order, rmse, asGiven, orderCount};
    }
  }
  return best;
}

} // namespace transformfit
