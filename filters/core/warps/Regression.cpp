#include "core/warps/Regression.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/solvers/Layout.h"
#include "core/sums/DrawnPairs.h"
#include "core/sums/PairResidual.h"
#include "core/warps/BasisSums.h"
#include "core/warps/FarthestPoints.h"
#include "core/warps/Smoothing.h"
#include "core/warps/SplineSystem.h"
#include "core/warps/TargetGroups.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// Above this many pairs, those of a spline all get the mean leverage, which is then small.
constexpr std::int64_t exactLeverageLimit = 30000;

/// F with F F' the inverse of the polynomial's normal matrix.
MatrixXd rootOfInverse(const MatrixXd& normal, const Warp& warp, const Moments& moments) {
  const Eigensystem axes = symmetricEigensystem(normal);
  if (!(axes.values[0] > square(leastWidthRatio(moments)) * axes.values[normal.rows() - 1])) {
    throw Error("The Input points do not determine a " + warp.name() +
                " warp: they lie on one curve or surface of that degree, such as a circle or a few "
                "lines. Add points between them, or choose a simpler Warp.");
  }
  return axes.vectors * axes.values.cwiseSqrt().cwiseInverse().asDiagonal();
}

/// The residuals of these points from the warp and, unless it is null, their basis times `root`.
MatrixXd residualsOf(const Warp& warp, const Tile& tile, const MatrixXd* root, MatrixXd& features) {
  Columns units;
  Columns fitted;
  warp.toUnits(tile.source, tile.count, units);
  warp.evaluate(units, tile.count, fitted);
  if (root) {
    std::vector<Column> basis(root->rows());
    warp.basisAt(units, tile.count, basis.data());
    features = times(asMatrix(basis, tile.count), *root);
  }
  MatrixXd residuals(tile.count, 3);
  for (Eigen::Index i = 0; i < residuals.rows(); ++i) {
    residuals.row(i) = (pointAt(tile.target, i) - warp.affine.targetOrigin) - pointAt(fitted, i);
  }
  return residuals;
}

/// The residuals of a group under the fit without it are (I - H)^-1 r, for its block H of the hat
/// matrix.
VectorXd distancesWithoutGroup(const std::vector<PairResidual>& group, const Warp& warp,
                               const MatrixXd& root, double normaliser) {
  const auto size = static_cast<Eigen::Index>(group.size());
  MatrixXd features(size, root.cols());
  MatrixXd residuals(size, 3);
  VectorXd roots(size);
  for (Eigen::Index first = 0; first < size; first += tileCapacity) {
    Tile tile;
    const Eigen::Index count = std::min<Eigen::Index>(tileCapacity, size - first);
    tile.count = count;
    for (Eigen::Index i = 0; i < count; ++i) {
      setPoint(tile.source, i, group[first + i].source);
      setPoint(tile.target, i, group[first + i].target);
      roots[first + i] = std::sqrt(normaliser * group[first + i].weight);
    }
    MatrixXd own;
    residuals.middleRows(first, count) = residualsOf(warp, tile, &root, own);
    features.middleRows(first, count) = own;
  }
  features = roots.asDiagonal() * features;
  residuals = roots.asDiagonal() * residuals;
  // H is F F'. By Woodbury's identity the smaller of that and F' F serves.
  const bool isSmall = size <= root.cols();
  const MatrixXd across = isSmall ? MatrixXd(features.transpose()) : features;
  const MatrixXd rest =
      MatrixXd::Identity(across.cols(), across.cols()) - transposeTimes(across, across);
  if (!(symmetricEigensystem(rest).values[0] > 1e-9)) {
    return VectorXd::Constant(size, notANumber);
  }
  residuals =
      isSmall
          ? solveNormalEquations(rest, residuals)
          : MatrixXd(residuals + times(features, solveNormalEquations(
                                                     rest, transposeTimes(features, residuals))));
  return residuals.rowwise().norm().cwiseQuotient(roots);
}

/// Each residual over one less its leverage, which is `root` times the basis, squared.
double leaveOneOutByLeverage(const PairSet& pairs, const Moments& moments,
                             const WarpSolution& solution, const MatrixXd& root,
                             const TargetGroups* groups) {
  const double normaliser = static_cast<double>(moments.count) / moments.weight;
  const bool isExact = solution.warp.centres.rows() == 0 || moments.count <= exactLeverageLimit;
  const auto record = [&](const PairResidual& pair, double distance) {
    recordLeftOut(pairs, pair, distance);
    return pair.weight * square(distance);
  };
  auto squares = sumOverPairs<double>(pairs, [&](double& sum, Tile& tile) {
    MatrixXd features;
    const MatrixXd residuals =
        residualsOf(solution.warp, tile, isExact ? &root : nullptr, features);
    for (Eigen::Index i = 0; i < residuals.rows(); ++i) {
      const PairResidual pair = PairResidual::of(pairs, tile, i);
      const double room =
          1 - (isExact ? normaliser * pair.weight * features.row(i).squaredNorm()
                       : solution.effectiveCount / static_cast<double>(moments.count));
      if (!groups || !groups->find(pair.target)) {
        sum += record(pair, room > 1e-9 ? residuals.row(i).norm() / room : notANumber);
      }
    }
  });
  squares += sumOverTasks<double>(
      *pairs.executor, groups ? groups->members().size() : 0, [&](double& sum, std::size_t index) {
        const std::vector<PairResidual>& group = groups->members()[index];
        const VectorXd distances = distancesWithoutGroup(group, solution.warp, root, normaliser);
        for (Eigen::Index i = 0; i < distances.size(); ++i) {
          sum += record(group[i], distances[i]);
        }
      });
  return std::sqrt(squares / moments.weight);
}

/// A centre gets the weight of the pairs that are nearest to it, by which the uncertainty is
/// reckoned.
void chooseCentres(const PairSet& pairs, const Moments& moments, Warp& warp) {
  const std::vector<DrawnPair> drawn = drawPairs(pairs, moments.count, 30 * subsetSize, 0);
  std::vector<Vector3> units;
  units.reserve(drawn.size());
  for (const DrawnPair& pair : drawn) {
    units.emplace_back(warp.axes * (pair.source - warp.affine.sourceOrigin));
  }
  const FarthestPoints centres(units, subsetSize);
  const Eigen::Index count = centres.points.rows();
  warp.centres = centres.points;
  warp.coefficients.setZero(count, 3);
  warp.weights.setZero(count);
  for (std::size_t i = 0; i < units.size(); ++i) {
    warp.weights[centres.nearest[i]] += drawn[i].weights.x();
  }
  warp.weights *= static_cast<double>(moments.count) / warp.weights.sum();
}

} // namespace

WarpSolution fitPolynomial(const PairSet& pairs, const Moments& moments, const Warp& affine,
                           const TargetGroups* groups) {
  WarpSolution solution{affine, static_cast<double>(affine.polynomial.rows()), 0, {}};
  Warp& warp = solution.warp;
  const Eigen::Index terms = warp.polynomial.rows();
  const auto pairCount = static_cast<double>(moments.count);
  MatrixXd root;
  double squares = 0;
  // Normal equations square the condition. Fitting the residuals again wins those digits back.
  for (int round = 0; round < 2; ++round) {
    const MatrixXd sums = sumBasisProducts(pairs, warp, pairCount / moments.weight);
    root = rootOfInverse(sums.topLeftCorner(terms, terms), warp, moments);
    const MatrixXd explained = transposeTimes(root, sums.topRightCorner(terms, 3));
    warp.polynomial += times(root, explained);
    squares = std::max(0.0, sums.bottomRightCorner<3, 3>().trace() - explained.squaredNorm());
  }
  const double freedom = pairs.dimension * (pairCount - solution.effectiveCount);
  warp.covariance = (freedom > 0 ? squares / freedom : notANumber) * timesTranspose(root, root);
  solution.leaveOneOutRmse = leaveOneOutByLeverage(pairs, moments, solution, root, groups);
  return solution;
}

WarpSolution fitSplineOnSubset(const PairSet& pairs, const Moments& moments, const Warp& affine,
                               const std::optional<double>& smoothing, const TargetGroups* groups) {
  WarpSolution solution{affine, 0, 0, {}};
  Warp& warp = solution.warp;
  chooseCentres(pairs, moments, warp);
  const Eigen::Index terms = warp.polynomial.rows();
  const Eigen::Index count = warp.centres.rows();
  if (count < terms) {
    throw Error(
        "Nearly all Input points are repeated, which leaves too few for a spline. Remove the "
        "repeats.");
  }
  const auto pairCount = static_cast<double>(moments.count);
  const MatrixXd sums = sumBasisProducts(pairs, warp, pairCount / moments.weight);
  const MatrixXd normal = sums.topLeftCorner(terms + count, terms + count);
  const MatrixXd gradient = sums.topRightCorner(terms + count, 3);

  // The Demmler-Reinsch basis: splines of unit bending energy that are orthogonal, over the pairs,
  // to each other and to the affine maps.
  SplineSystem system(warp, VectorXd::Ones(count));
  system.factor(0);
  const Eigen::Index bendCount = system.bendCount();
  const MatrixXd affineRoot = rootOfInverse(normal.topLeftCorner(terms, terms), warp, moments);
  const MatrixXd kernelCoefficients =
      system.coefficientsOf(system.unwhitened(MatrixXd::Identity(bendCount, bendCount)));
  MatrixXd shapes(terms + count, bendCount);
  shapes << -times(
      times(timesTranspose(affineRoot, affineRoot), normal.topRightCorner(terms, count)),
      kernelCoefficients),
      kernelCoefficients;
  Eigensystem modes;
  if (bendCount > 0) {
    modes = symmetricEigensystem(restricted(normal, shapes));
    shapes *= modes.vectors;
  }
  const double leastEigenvalue = 1e-13 * modes.values.sum();
  const VectorXd eigenvalues = modes.values.cwiseMax(leastEigenvalue);
  const MatrixXd modeGradients = transposeTimes(shapes, gradient);

  const double total = sums.bottomRightCorner<3, 3>().trace();
  const bool isAffine = total <= pairCount * square(roundingNoise(moments));
  const MatrixXd seen =
      eigenvalues.cwiseSqrt().cwiseInverse().asDiagonal() * modeGradients * (isAffine ? 0 : 1);
  const Spectrum spectrum{eigenvalues,
                          VectorXd::Zero(bendCount),
                          seen,
                          std::max(1e-13 * total, total - seen.squaredNorm()),
                          pairCount - static_cast<double>(terms),
                          pairs.dimension};
  warp.smoothing = std::max(smoothing ? *smoothing : spectrum.bestSmoothing(), leastEigenvalue);
  const VectorXd shrinkage = (eigenvalues.array() + warp.smoothing).inverse();
  const MatrixXd change = times(shapes, shrinkage.asDiagonal() * modeGradients);
  warp.polynomial += change.topRows(terms);
  warp.coefficients = change.bottomRows(count);
  solution.effectiveCount = static_cast<double>(terms) + eigenvalues.dot(shrinkage);

  // Without smoothing the kernel's amplitude would be unbounded, so errors take the likely value.
  warp.smoothing = smoothing == 0.0 ? spectrum.bestSmoothing() : warp.smoothing;
  const double penalised = spectrum.unexplained +
                           warp.smoothing * seen.rowwise().squaredNorm().dot(VectorXd(
                                                (eigenvalues.array() + warp.smoothing).inverse()));
  warp.amplitude = penalised / (pairs.dimension * spectrum.freedom * warp.smoothing);
  // Modes that the smoothing has all but removed add nothing to a leverage.
  const Eigen::Index active = (eigenvalues.cwiseProduct(shrinkage).array() > 1e-6).count();
  MatrixXd root = MatrixXd::Zero(terms + count, terms + active);
  root.topLeftCorner(terms, terms) = affineRoot;
  root.rightCols(active) = MatrixXd(shapes * shrinkage.cwiseSqrt().asDiagonal()).rightCols(active);
  solution.leaveOneOutRmse = leaveOneOutByLeverage(pairs, moments, solution, root, groups);
  if (smoothing == 0.0) {
    solution.warnings.push_back("With " + counted(moments.count, "pair") + " the spline has only " +
                                counted(count, "centre") +
                                ", so it cannot pass through every pair. Use fewer pairs, or set "
                                "Smoothing to Automatic.");
  }
  return solution;
}

} // namespace transformfit
