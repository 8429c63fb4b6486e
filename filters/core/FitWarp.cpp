#include "core/FitWarp.h"

#include "core/Text.h"
#include "core/apply/Distortion.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/LinearAlgebra.h"
#include "core/statistics/LeaveOneOut.h"
#include "core/warps/BendingEnergy.h"
#include "core/warps/ExactSpline.h"
#include "core/warps/Regression.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

void checkArguments(const PairSet& pairs, const WarpOptions& options) {
  checkPairs(pairs);
  if (pairs.isByAxis()) {
    throw Error("A warp takes one weight for each pair, and whole targets. Set WeightArray to an "
                "array of one component.");
  }
  if (options.smoothing && !(*options.smoothing >= 0 && *options.smoothing < 1e100)) {
    throw Error("SmoothingValue is " + formatNumber(*options.smoothing) +
                ". Set it to 0 or more, such as 0.01.");
  }
}

void checkSource(const Warp& warp, const Moments& moments, Warnings& warnings) {
  const int dimension = warp.dimension();
  const auto needed = static_cast<std::int64_t>(warp.monomials().size());
  if (moments.count < needed) {
    throw Error("Too few pairs: " + warp.name() + " needs at least " + counted(needed, "pair") +
                " but has " + std::to_string(moments.count) +
                ". Add pairs, or choose a simpler Warp or FitTransformation.");
  }
  checkMagnitude(moments);
  const Layout layout = Layout::of(moments.source, moments.weight);
  if (layout.rank < dimension) {
    throw Error(std::string("The Input points are ") + nameOfRank(layout.rank) +
                ", which does not determine a " + warp.name() + " warp. " +
                (layout.rank == 2 ? "Add a point off that plane, or set Dimension to 2D if the "
                                    "points lie in the xy plane."
                                  : "Add points that span the region to be warped."));
  }
  if (layout.widths[dimension - 1] < 1e-3 * layout.widths[0]) {
    warnings.push_back(
        std::string("The layout is nearly degenerate: the Input points are almost ") +
        nameOfRank(dimension - 1) + ", so the warp is unreliable away from them.");
  }
  if (const int rank = Layout::of(moments.target, moments.weight).rank; rank < dimension) {
    warnings.push_back(std::string("The Target points are ") + nameOfRank(rank) +
                       ", so the warp flattens the Input and has no inverse.");
  }
}

/// A spline's distances must stay true, so it gets one scale. A polynomial is the same in any axes,
/// and best conditioned in those that make the points round.
Matrix3 unitAxes(WarpKind kind, const Moments& moments, int dimension) {
  const Eigen::MatrixXd spread =
      moments.source.scatter.topLeftCorner(dimension, dimension) / moments.weight;
  Matrix3 axes = Matrix3::Identity();
  if (kind == WarpKind::ThinPlate) {
    axes.topLeftCorner(dimension, dimension) /= std::sqrt(spread.trace());
  } else {
    const Eigensystem principal = symmetricEigensystem(spread);
    axes.topLeftCorner(dimension, dimension) =
        principal.vectors * principal.values.cwiseSqrt().cwiseInverse().asDiagonal() *
        principal.vectors.transpose();
  }
  return axes;
}

/// The affine fit as a warp of this kind.
void startFromAffine(const Moments& moments, Warp& warp) {
  const int dimension = warp.dimension();
  warp.affine = solveClosedForm(findModel(dimension, Family::Affine), moments);
  warp.axes = unitAxes(warp.kind, moments, dimension);
  const Matrix3 slopes = warp.affine.linearPart() * warp.axes.inverse();
  warp.polynomial.setZero(static_cast<Eigen::Index>(warp.monomials().size()), 3);
  warp.polynomial.row(0) = warp.affine.centred.col(3).head<3>();
  warp.polynomial.middleRows(1, dimension) = slopes.transpose().topRows(dimension);
}

void judge(const Moments& moments, WarpResult& result) {
  result.beatsAffine =
      result.leaveOneOutRmse < 0.99 * result.affineLeaveOneOutRmse - 10 * roundingNoise(moments);
  if (std::isnan(result.leaveOneOutRmse)) {
    result.warnings.emplace_back(
        "LeaveOneOutRMSE is NaN: without one of the pairs, the others do not "
        "determine the warp. Add pairs.");
  } else if (!result.beatsAffine) {
    result.warnings.push_back(
        "The warp predicts no better than an affine fit (leave-one-out RMSE " +
        formatNumber(result.leaveOneOutRmse, 3) + " against " +
        formatNumber(result.affineLeaveOneOutRmse, 3) + "). Use FitTransformation, or add pairs.");
  }
}

void warnOfFolds(const PairSet& pairs, const Motion& motion, Warnings& warnings) {
  std::vector<PointView> sources;
  sources.reserve(pairs.segments.size());
  for (const PairSegment& segment : pairs.segments) {
    sources.push_back(segment.source);
  }
  FoldCount folds = sumOverRanks(*pairs.executor, sampleFolds(*pairs.executor, motion, sources));
  folds += findFoldsAmongCentres(*pairs.executor, motion);
  folds.warn("among the Input points", warnings);
}

} // namespace

WarpResult fitWarp(const PairSet& pairs, const WarpOptions& options) {
  checkArguments(pairs, options);
  Executor& executor = *pairs.executor;
  executor.beginStage(0.1);
  const Moments moments = momentsOf(pairs);
  WarpResult result;
  Warp affine;
  affine.kind = options.kind;
  affine.affine.dimension = pairs.dimension;
  checkSource(affine, moments, result.warnings);
  startFromAffine(moments, affine);
  // This also leaves NaN for the pairs that take no part, beside which the warp writes its own.
  result.affineLeaveOneOutRmse = leaveOneOut(findModel(pairs.dimension, Family::Affine), pairs,
                                             moments, {affine.affine, EntryMatrix::Zero(), {}});

  executor.beginStage(0.9);
  WarpSolution solution = options.kind != WarpKind::ThinPlate
                              ? fitPolynomial(pairs, moments, affine)
                          : moments.count <= exactSplineLimit
                              ? fitExactSpline(pairs, moments, affine, options.smoothing)
                              : fitSplineOnSubset(pairs, moments, affine, options.smoothing);
  result.warp = std::make_shared<const Warp>(std::move(solution.warp));
  result.pairCount = moments.count;
  result.leaveOneOutRmse = solution.leaveOneOutRmse;
  result.effectiveParameters = pairs.dimension * solution.effectiveCount;
  result.bendingEnergy = bendingEnergy(*result.warp, pairs);

  executor.beginStage(0.95);
  const Motion motion(result.warp);
  std::vector<TilePeak> peaks;
  const ResidualSums residuals = moveAndMeasure(pairs, motion, peaks);
  result.rmse = std::sqrt(residuals.weightedSquares / moments.weight);
  result.maximumResidual = std::sqrt(residuals.largestSquare);
  const bool isExact = result.rmse <= roundingNoise(moments) + 1e-6 * result.leaveOneOutRmse;
  result.worstPairs = listWorstPairs(pairs, motion, isExact, std::move(peaks));

  warnAboutMissingPairs(residuals.missingCount, result.warnings);
  append(result.warnings, solution.warnings);
  judge(moments, result);
  warnOfFolds(pairs, motion, result.warnings);
  return result;
}

} // namespace transformfit
