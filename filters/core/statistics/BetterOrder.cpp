#include "core/statistics/BetterOrder.h"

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

double spreadOf(const std::vector<Vector3>& points, int dimension) {
  const Eigen::Map<const Eigen::Matrix3Xd> all(points.front().data(), 3,
                                               static_cast<Eigen::Index>(points.size()));
  const Vector3 centre = all.rowwise().mean();
  return (all.colwise() - centre).topRows(dimension).norm() / std::sqrt(points.size());
}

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
  for (const PairResidual& pair : pairs) {
    sources.push_back(pair.source);
    targets.push_back(pair.target);
  }
  const double asGiven = rmseOf(model, sources, targets);
  if (!(asGiven > closeEnough * spreadOf(targets, model.dimension))) {
    return std::nullopt;
  }
  // A projective fit iterates, and bends to almost any order of a few points.
  const Model& trial =
      model.family == Family::Projective ? findModel(model.dimension, Family::Affine) : model;
  std::optional<BetterOrder> best;
  const std::vector<Order> orders = otherOrders(pairs.size());
  for (const Order& order : orders) {
    for (std::size_t i = 0; i < order.size(); ++i) {
      targets[i] = pairs[order[i]].target;
    }
    if (const double rmse = rmseOf(trial, sources, targets);
        rmse < (best ? best->rmse : asGiven / farBetterOrder)) {
      best = {pairs, order, rmse, asGiven, orders.size()};
    }
  }
  return best;
}

} // namespace transformfit
