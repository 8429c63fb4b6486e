#include "core/statistics/LeaveOneOut.h"

#include "core/solvers/ClosedForm.h"
#include "core/solvers/LinearAlgebra.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Uncertainty.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

/// A pair that holds more than this share of the sums cannot be subtracted from them without
/// losing digits or rank. Shares add up to at most k, so only a handful of pairs are refitted.
constexpr double dominantShare = 0.9;

/// With few pairs, leaving one out can move a projective optimum out of reach of a warm start.
constexpr std::int64_t coldStartLimit = 100;

struct Pair {
  Vector3 source;
  Vector3 target;
  double weight = 0;
  int rank = 0;
  PairLocation location;

  Vector3 residual(const Map& map) const {
    return (target - map.targetOrigin) - map.offsetOf(source);
  }
};

/// A pair's distance from the fit without it, or nothing if that takes a refit.
using Shortcut = std::function<std::optional<double>(const Pair&)>;

Matrix3 pseudoInverse(const Matrix3& scatter) {
  const Eigensystem axes = symmetricEigensystem(scatter);
  Matrix3 inverse = Matrix3::Zero();
  for (int i = 0; i < 3; ++i) {
    if (axes.values[i] > 1e-14 * axes.values[2]) {
      const Vector3 axis = axes.vectors.col(i);
      inverse += axis * axis.transpose() / axes.values[i];
    }
  }
  return inverse;
}

Shortcut subtractFromSums(const Model& model, const Moments& moments, const Map& map) {
  return [&, inverse =
                 pseudoInverse(moments.source.scatter)](const Pair& pair) -> std::optional<double> {
    const Vector3 source = moments.source.centred(pair.source);
    const double leverage = pair.weight * (1 / moments.weight + source.dot(inverse * source));
    const double targetSquare = pair.weight * moments.target.centred(pair.target).squaredNorm();
    const double targetRoom = (1 - pair.weight / moments.weight) * moments.target.scatter.trace();
    if (leverage > dominantShare || targetSquare > dominantShare * targetRoom) {
      return std::nullopt;
    }
    if (model.family == Family::Affine) {
      return pair.residual(map).norm() / (1 - leverage); // The same subtraction, in closed form.
    }
    const Moments rest = moments.without(pair.source, pair.target, pair.weight);
    return pair.residual(solveClosedForm(model, rest)).norm();
  };
}

/// The residual times (I - H)^-1, where H is the pair's block of the hat matrix.
Shortcut firstOrder(const Model& model, const Moments& moments, const Solution& solution) {
  return [&, covariance = unitCovariance(model, solution, moments)](
             const Pair& pair) -> std::optional<double> {
    const Matrix3 hat = pair.weight * positionCovariance(solution.map, covariance, pair.source);
    if (moments.count <= projectiveRefitLimit || hat.trace() > dominantShare) {
      return std::nullopt;
    }
    return (Matrix3(Matrix3::Identity() - hat).inverse() * pair.residual(solution.map)).norm();
  };
}

double refitWithout(const Pair& pair, const Model& model, PairSet pairs, const Map& whole) {
  if (pair.rank == pairs.executor->rank()) {
    pairs.leftOut = pair.location;
  }
  const Moments rest = momentsOf(pairs);
  try {
    const Map* start = rest.count > coldStartLimit ? &whole : nullptr;
    return pair.residual(solve(model, pairs, rest, start).map).norm();
  } catch (const Error&) {
    return notANumber;
  }
}

struct Partial {
  double weightedSquares = 0;
  Collected<Pair> toRefit;
  void operator+=(const Partial& other) {
    weightedSquares += other.weightedSquares;
    toRefit += other.toRefit;
  }
};

} // namespace

double leaveOneOut(const Model& model, const PairSet& pairs, const Moments& moments,
                   const Solution& solution) {
  Executor& executor = *pairs.executor;
  for (const PairSegment& segment : pairs.segments) {
    if (segment.outputs.leaveOneOutDistances) {
      std::fill_n(segment.outputs.leaveOneOutDistances, segment.size(), notANumber);
    }
  }
  const auto record = [&](const Pair& pair, double distance) {
    if (pair.rank == executor.rank()) {
      if (double* distances = pairs.segments[pair.location.segment].outputs.leaveOneOutDistances) {
        distances[pair.location.index] = distance;
      }
    }
    return pair.weight * square(distance);
  };

  const Shortcut shortcut = model.family == Family::Projective
                                ? firstOrder(model, moments, solution)
                                : subtractFromSums(model, moments, solution.map);
  const auto local = sumOverLocalPairs<Partial>(pairs, [&](Partial& partial, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      const Pair pair{pointAt(tile.source, i),
                      pointAt(tile.target, i),
                      tile.weights[i],
                      executor.rank(),
                      {tile.span.segment, tile.indexInSegment(i)}};
      if (const auto distance = shortcut(pair)) {
        partial.weightedSquares += record(pair, *distance);
      } else {
        partial.toRefit.values.push_back(pair);
      }
    }
  });

  double total = sumOverRanks(executor, local.weightedSquares);
  for (const Pair& pair : gatherValues(executor, local.toRefit.values)) {
    total += record(pair, refitWithout(pair, model, pairs, solution.map));
  }
  return std::sqrt(total / moments.weight);
}

} // namespace transformfit
