#include "core/warps/ExactSpline.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/solvers/Layout.h"
#include "core/sums/PairResidual.h"
#include "core/warps/Smoothing.h"
#include "core/warps/SplineSystem.h"
#include "core/warps/TargetGroups.h"

#include <tuple>

namespace transformfit {
namespace {

using Eigen::MatrixXd;

/// Pairs that are the same on both sides are one landmark.
struct Landmark {
  Vector3 unit;
  Vector3 residual; ///< from the affine map
  double weight = 0;
  std::vector<PairResidual> pairs;
};

/// In an order that does not depend on how the pairs are split.
std::vector<Landmark> gatherLandmarks(const PairSet& pairs, const Warp& warp, double normaliser) {
  const auto local =
      sumOverLocalPairs<Collected<PairResidual>>(pairs, [&](auto& all, const Tile& tile) {
        for (std::size_t i = 0; i < tile.count; ++i) {
          all.values.push_back(PairResidual::of(pairs, tile, i));
        }
      });
  std::vector<PairResidual> all = gatherValues(*pairs.executor, local.values);
  const auto keyOf = [](const PairResidual& pair) {
    return std::make_tuple(pair.source.x(), pair.source.y(), pair.source.z(), pair.target.x(),
                           pair.target.y(), pair.target.z());
  };
  std::sort(all.begin(), all.end(),
            [&](const auto& a, const auto& b) { return keyOf(a) < keyOf(b); });
  std::vector<Landmark> landmarks;
  for (const PairResidual& pair : all) {
    if (landmarks.empty() || keyOf(landmarks.back().pairs.front()) != keyOf(pair)) {
      landmarks.push_back({warp.axes * (pair.source - warp.affine.sourceOrigin),
                           pair.residual(warp.affine),
                           0,
                           {}});
    }
    landmarks.back().weight += normaliser * pair.weight;
    landmarks.back().pairs.push_back(pair);
  }
  return landmarks;
}

std::string placeOf(const Landmark& landmark, int dimension) {
  std::vector<std::string> values;
  for (const double value : landmark.pairs.front().source.head(dimension)) {
    values.push_back(formatNumber(value, 10));
  }
  return "(" + joined(values, ", ") + ")";
}

void checkRepeats(const std::vector<Landmark>& landmarks, int dimension, bool interpolates,
                  Warnings& warnings) {
  constexpr double closest = 1e-7; // of the spread
  for (auto one = landmarks.begin(); one != landmarks.end(); ++one) {
    // They are sorted by x.
    for (auto other = one + 1;
         other != landmarks.end() && other->unit.x() < one->unit.x() + closest; ++other) {
      if ((other->unit - one->unit).norm() >= closest) {
        continue;
      }
      const std::string fault =
          "The Input point " + placeOf(*one, dimension) + " is repeated with another target";
      if (interpolates) {
        throw Error(fault + ", and no spline passes through both. Exclude one of the pairs, or set "
                            "Smoothing to Automatic.");
      }
      warnings.push_back(fault +
                         ", so the spline passes between the two. Check that both are meant.");
      return;
    }
  }
  for (const Landmark& landmark : landmarks) {
    if (landmark.pairs.size() > 1) {
      warnings.push_back("The pair at " + placeOf(landmark, dimension) +
                         " is repeated. Such pairs count as one, with the sum of their weights.");
      return;
    }
  }
}

/// The diagonal of the matrix that takes residuals to kernel coefficients.
Eigen::VectorXd responses(Executor& executor, const SplineSystem& system, Eigen::Index count) {
  constexpr Eigen::Index width = 256;
  Eigen::VectorXd result(count);
  executor.forEach((count + width - 1) / width, [&](std::size_t task) {
    const Eigen::Index first = static_cast<Eigen::Index>(task) * width;
    const Eigen::Index size = std::min(width, count - first);
    const MatrixXd units = MatrixXd::Identity(count, count).middleCols(first, size);
    const MatrixXd rotated = system.rotated(units);
    const MatrixXd bends = rotated.bottomRows(system.bendCount());
    result.segment(first, size) = system.whitenedUnits(first, size).colwise().squaredNorm();
    for (Eigen::Index i = 0; i < size; ++i) {
      // The others are flat without this landmark, so it has no share in any bend.
      const double whole = rotated.col(i).squaredNorm();
      result[first + i] *= bends.col(i).squaredNorm() > 1e-13 * whole ? 1 : 0;
    }
  });
  return result;
}

/// The distances of these landmarks from the spline without them all: Rippa's formula in blocks.
Eigen::VectorXd distancesWithout(const std::vector<Eigen::Index>& group, const SplineSystem& system,
                                 const Warp& warp) {
  const auto size = static_cast<Eigen::Index>(group.size());
  MatrixXd units = MatrixXd::Zero(warp.centres.rows(), size);
  MatrixXd coefficients(size, 3);
  for (Eigen::Index i = 0; i < size; ++i) {
    units(group[i], i) = 1 / std::sqrt(warp.weights[group[i]]);
    coefficients.row(i) = units(group[i], i) * warp.coefficients.row(group[i]);
  }
  const MatrixXd bends = system.rotated(units).bottomRows(system.bendCount());
  if (!(symmetricEigensystem(transposeTimes(bends, bends)).values[0] > 1e-13)) {
    return Eigen::VectorXd::Constant(size, notANumber); // The others are flat.
  }
  const MatrixXd whitened = system.whitened(bends);
  const MatrixXd scaled = solveNormalEquations(transposeTimes(whitened, whitened), coefficients);
  return scaled.rowwise().norm().cwiseProduct(units.colwise().sum().transpose());
}

} // namespace

WarpSolution fitExactSpline(const PairSet& pairs, const Moments& moments, const Warp& affine,
                            const std::optional<double>& smoothing, const TargetGroups* groups) {
  Executor& executor = *pairs.executor;
  const int dimension = pairs.dimension;
  const auto pairCount = static_cast<double>(moments.count);
  const std::vector<Landmark> landmarks =
      gatherLandmarks(pairs, affine, pairCount / moments.weight);
  const auto count = static_cast<Eigen::Index>(landmarks.size());
  WarpSolution solution{affine, 0, 0, {}};
  checkRepeats(landmarks, dimension, smoothing == 0.0, solution.warnings);

  Warp& warp = solution.warp;
  warp.centres.resize(count, 3);
  warp.weights.resize(count);
  MatrixXd residuals(count, 3);
  for (Eigen::Index i = 0; i < count; ++i) {
    warp.centres.row(i) = landmarks[i].unit;
    warp.weights[i] = smoothing == 0.0 ? 1 : landmarks[i].weight;
    residuals.row(i) = landmarks[i].residual;
  }
  SplineSystem system(warp, warp.weights);
  const MatrixXd rotated = system.rotated(residuals);
  const MatrixXd toBend = rotated.bottomRows(system.bendCount());
  executor.checkAbort();
  // Rounding must not pass for a bend.
  const bool isAffine = residuals.norm() <= std::sqrt(pairCount) * roundingNoise(moments);
  warp.smoothing =
      smoothing ? *smoothing
                : Spectrum::of(executor, system.bending(), toBend * (isAffine ? 0 : 1), dimension)
                      .bestSmoothing(executor);
  executor.checkAbort();
  system.factor(warp.smoothing, executor);
  const MatrixXd whitened = system.whitened(toBend);
  const MatrixXd bends = system.unwhitened(whitened);
  warp.coefficients = system.coefficientsOf(bends);
  warp.polynomial += system.affinePart(rotated, bends);
  warp.amplitude = whitened.squaredNorm() / static_cast<double>(dimension * system.bendCount());

  // Without landmark i the spline misses it by its coefficient over its response (Rippa 1999).
  const Eigen::VectorXd response = responses(executor, system, count);
  solution.effectiveCount =
      static_cast<double>(count) - warp.smoothing * response.cwiseQuotient(warp.weights).sum();
  Eigen::VectorXd distances(count);
  std::vector<std::vector<Eigen::Index>> members(groups ? groups->members().size() : 0);
  for (Eigen::Index i = 0; i < count; ++i) {
    distances[i] = response[i] > 0 ? warp.coefficients.row(i).norm() / response[i] : notANumber;
    if (const auto group = groups ? groups->find(landmarks[i].pairs[0].target) : std::nullopt) {
      members[*group].push_back(i);
    }
  }
  executor.forEach(members.size(), [&](std::size_t group) {
    distances(members[group]) = distancesWithout(members[group], system, warp);
  });
  for (Eigen::Index i = 0; i < count; ++i) {
    const double distance = distances[i];
    solution.leaveOneOutRmse += landmarks[i].weight * square(distance) / pairCount;
    for (const PairResidual& pair : landmarks[i].pairs) {
      recordLeftOut(pairs, pair, distance);
    }
  }
  solution.leaveOneOutRmse = std::sqrt(solution.leaveOneOutRmse);
  return solution;
}

} // namespace transformfit
