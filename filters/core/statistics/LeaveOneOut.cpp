#include "core/statistics/LeaveOneOut.h"

#include "core/base/LinearAlgebra.h"
#include "core/solvers/ClosedForm.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

/// A pair that holds more than this share of the sums cannot be subtracted from them without
/// losing digits or rank. Shares add up to at most k, so only a handful of pairs are refitted.
constexpr double dominantShare = 0.9;

/// A pair's residual under the fit without it, or nothing if that takes a refit.
using Shortcut = std::function<std::optional<Vector3>(const PairResidual&)>;

Shortcut subtractFromSums(const Model& model, const Moments& moments, const Map& map) {
  return [&, inverse = Matrix3(pseudoInverse(moments.source.scatter))](
             const PairResidual& pair) -> std::optional<Vector3> {
    const Vector3 source = moments.source.centred(pair.source);
    const double leverage = pair.weight * (1 / moments.weight + source.dot(inverse * source));
    const double targetSquare = pair.weight * moments.target.centred(pair.target).squaredNorm();
    const double targetRoom = (1 - pair.weight / moments.weight) * moments.target.scatter.trace();
    if (leverage > dominantShare || targetSquare > dominantShare * targetRoom) {
      return std::nullopt;
    }
    if (model.family == Family::Affine) {
      return pair.residual(map) / (1 - leverage); // The same subtraction, in closed form.
    }
    const Moments rest = moments.without(pair.source, pair.target, pair.weight);
    return pair.residual(solveClosedForm(model, rest));
  };
}

/// The residual times (I - H)^-1, where H is the pair's block of the hat matrix.
Shortcut firstOrder(const Influence& influence) {
  return [&](const PairResidual& pair) -> std::optional<Vector3> {
    const Matrix3 hat = influence.leverageOf(pair);
    if (influence.pairCount <= projectiveRefitLimit || hat.trace() > dominantShare) {
      return std::nullopt;
    }
    const Vector3 residual =
        Matrix3(Matrix3::Identity() - hat).inverse() * pair.residual(influence.map);
    return pair.target.array().isFinite().select(residual, 0);
  };
}

struct Partial {
  double weightedSquares = 0;
  Collected<PairResidual> toRefit;
  void operator+=(const Partial& other) {
    weightedSquares += other.weightedSquares;
    toRefit += other.toRefit;
  }
};

double leaveEachOut(const PairSet& pairs, const Influence& influence, const Shortcut& shortcut) {
  Executor& executor = *pairs.executor;
  for (const PairSegment& segment : pairs.segments) {
    if (segment.outputs.leaveOneOutDistances) {
      std::fill_n(segment.outputs.leaveOneOutDistances, segment.size(), notANumber);
    }
  }
  const auto record = [&](const PairResidual& pair, const Vector3& residual) {
    recordLeftOut(pairs, pair, residual.norm());
    return pair.weights.dot(residual.cwiseAbs2());
  };

  const auto local = sumOverLocalPairs<Partial>(pairs, [&](Partial& partial, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      const PairResidual pair = PairResidual::of(pairs, tile, i);
      if (const auto residual = shortcut(pair)) {
        partial.weightedSquares += record(pair, *residual);
      } else {
        partial.toRefit.values.push_back(pair);
      }
    }
  });

  double total = sumOverRanks(executor, local.weightedSquares);
  for (const PairResidual& pair : gatherValues(executor, local.toRefit.values)) {
    const auto rest = influence.refitWithout(pair, pairs, false);
    total += record(pair, rest ? pair.residual(rest->map) : Vector3::Constant(notANumber));
  }
  return std::sqrt(total / influence.pairWeight);
}

} // namespace

double leaveOneOut(const PairSet& pairs, const Influence& influence) {
  return leaveEachOut(pairs, influence, firstOrder(influence));
}

double leaveOneOut(const Model& model, const PairSet& pairs, const Moments& moments,
                   const Solution& solution) {
  const Influence influence = Influence::of(model, solution, moments);
  return model.family == Family::Projective
             ? leaveOneOut(pairs, influence)
             : leaveEachOut(pairs, influence, subtractFromSums(model, moments, solution.map));
}

} // namespace transformfit
