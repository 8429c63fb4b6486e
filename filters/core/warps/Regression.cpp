#include "core/warps/Regression.h"

#include "core/Text.h"
#include "core/robust/DrawnPairs.h"
#include "core/solvers/Layout.h"
#include "core/solvers/LinearAlgebra.h"
#include "core/statistics/LeaveOneOut.h"
#include "core/warps/BasisSums.h"
#include "core/warps/Smoothing.h"
#include "core/warps/SplineSystem.h"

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

/// Each residual over one less its leverage, which is `root` times the basis, squared.
double leaveEachOut(const PairSet& pairs, const Moments& moments, const WarpSolution& solution,
                    const MatrixXd& root) {
  const double normaliser = static_cast<double>(moments.count) / moments.weight;
  const bool isExact = solution.warp.centres.rows() == 0 || moments.count <= exactLeverageLimit;
  const auto squares = sumOverPairs<double>(pairs, [&](double& sum, Tile& tile) {
    const auto count = static_cast<Eigen::Index>(tile.count);
    VectorXd leverages =
        VectorXd::Constant(count, solution.effectiveCount / static_cast<double>(moments.count));
    Columns units;
    Columns fitted;
    solution.warp.toUnits(tile.source, tile.count, units);
    solution.warp.evaluate(units, tile.count, fitted);
    if (isExact) {
      std::vector<Column> basis(root.rows());
      solution.warp.basisAt(units, tile.count, basis.data());
      leverages = (asMatrix(basis, tile.count) * root).rowwise().squaredNorm();
    }
    for (Eigen::Index i = 0; i < count; ++i) {
      const PairResidual pair = PairResidual::of(pairs, tile, i);
      const double room = 1 - (isExact ? normaliser * pair.weight : 1) * leverages[i];
      const Vector3 residual =
          (pair.target - solution.warp.affine.targetOrigin) - pointAt(fitted, i);
      const double distance = room > 1e-9 ? residual.norm() / room : notANumber;
      recordLeftOut(pairs, pair, distance);
      sum += pair.weight * square(distance);
    }
  });
  return std::sqrt(squares / moments.weight);
}

/// Takes each time the point that is furthest from those taken. A centre gets the weight of the
/// pairs that are nearest to it, by which the uncertainty is reckoned.
void chooseCentres(const PairSet& pairs, const Moments& moments, Warp& warp) {
  const std::vector<DrawnPair> drawn = drawPairs(pairs, moments.count, 30 * subsetSize, 0);
  std::vector<Vector3> units;
  units.reserve(drawn.size());
  for (const DrawnPair& pair : drawn) {
    units.emplace_back(warp.axes * (pair.source - warp.affine.sourceOrigin));
  }
  std::vector<double> squares(units.size(), infinity);
  std::vector<Eigen::Index> nearest(units.size());
  warp.centres.resize(subsetSize, 3);
  Eigen::Index count = 0;
  for (std::size_t next = 0; count < warp.centres.rows() && squares[next] > 1e-10; ++count) {
    const Vector3 centre = warp.centres.row(count) = units[next];
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (const double own = (units[i] - centre).squaredNorm(); own < squares[i]) {
        squares[i] = own;
        nearest[i] = count;
      }
    }
    next = std::max_element(squares.begin(), squares.end()) - squares.begin();
  }
  warp.centres.conservativeResize(count, 3);
  warp.coefficients.setZero(count, 3);
  warp.weights.setZero(count);
  for (std::size_t i = 0; i < units.size(); ++i) {
    warp.weights[nearest[i]] += drawn[i].weights.x();
  }
  warp.weights *= static_cast<double>(moments.count) / warp.weights.sum();
}

} // namespace

WarpSolution fitPolynomial(const PairSet& pairs, const Moments& moments, const Warp& affine) {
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
    const MatrixXd explained = root.transpose() * MatrixXd(sums.topRightCorner(terms, 3));
    warp.polynomial += root * explained;
    squares = std::max(0.0, sums.bottomRightCorner<3, 3>().trace() - explained.squaredNorm());
  }
  const double freedom = pairs.dimension * (pairCount - solution.effectiveCount);
  warp.covariance = (freedom > 0 ? squares / freedom : notANumber) * root * root.transpose();
  solution.leaveOneOutRmse = leaveEachOut(pairs, moments, solution, root);
  return solution;
}

WarpSolution fitSplineOnSubset(const PairSet& pairs, const Moments& moments, const Warp& affine,
                               const std::optional<double>& smoothing) {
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
  const MatrixXd right = sums.topRightCorner(terms + count, 3);

  // Shapes of unit bending energy, less the affine map that the pairs see in each.
  SplineSystem system(warp, VectorXd::Ones(count));
  system.factor(0);
  const Eigen::Index bendCount = system.bendCount();
  const MatrixXd affineRoot = rootOfInverse(normal.topLeftCorner(terms, terms), warp, moments);
  const MatrixXd bends =
      system.coefficientsOf(system.unwhitened(MatrixXd::Identity(bendCount, bendCount)));
  MatrixXd shapes(terms + count, bendCount);
  shapes << -affineRoot * affineRoot.transpose() * MatrixXd(normal.topRightCorner(terms, count)) *
                bends,
      bends;
  Eigensystem modes;
  if (bendCount > 0) {
    modes = symmetricEigensystem(shapes.transpose() * normal * shapes);
    shapes *= modes.vectors;
  }
  const double faintest = 1e-13 * modes.values.sum();
  const VectorXd strengths = modes.values.cwiseMax(faintest);
  const MatrixXd pulls = shapes.transpose() * right;

  const double total = sums.bottomRightCorner<3, 3>().trace();
  const bool isAffine = total <= pairCount * square(roundingNoise(moments));
  const MatrixXd seen =
      strengths.cwiseSqrt().cwiseInverse().asDiagonal() * pulls * (isAffine ? 0 : 1);
  const Spectrum spectrum{strengths,
                          VectorXd::Zero(bendCount),
                          seen,
                          std::max(1e-13 * total, total - seen.squaredNorm()),
                          pairCount - static_cast<double>(terms),
                          pairs.dimension};
  warp.smoothing = std::max(smoothing ? *smoothing : spectrum.bestSmoothing(), faintest);
  const VectorXd shrinkage = (strengths.array() + warp.smoothing).inverse();
  const MatrixXd change = shapes * MatrixXd(shrinkage.asDiagonal() * pulls);
  warp.polynomial += change.topRows(terms);
  warp.coefficients = change.bottomRows(count);
  solution.effectiveCount = static_cast<double>(terms) + strengths.dot(shrinkage);

  // Without smoothing the kernel's amplitude would be unbounded, so errors take the likely value.
  warp.smoothing = smoothing == 0.0 ? spectrum.bestSmoothing() : warp.smoothing;
  const double penalised =
      spectrum.unexplained + warp.smoothing * seen.rowwise().squaredNorm().dot(VectorXd(
                                                  (strengths.array() + warp.smoothing).inverse()));
  warp.amplitude = penalised / (pairs.dimension * spectrum.freedom * warp.smoothing);
  MatrixXd root = MatrixXd::Zero(terms + count, terms + bendCount);
  root.topLeftCorner(terms, terms) = affineRoot;
  root.rightCols(bendCount) = shapes * shrinkage.cwiseSqrt().asDiagonal();
  solution.leaveOneOutRmse = leaveEachOut(pairs, moments, solution, root);
  if (smoothing == 0.0) {
    solution.warnings.push_back("With " + counted(moments.count, "pair") + " the spline has only " +
                                counted(count, "centre") +
                                ", so it cannot pass through every pair. Use fewer pairs, or set "
                                "Smoothing to Automatic.");
  }
  return solution;
}

} // namespace transformfit
