#include "core/estimators/WarpEstimator.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/estimators/MapEstimator.h"
#include "core/estimators/WarpResiduals.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/statistics/LeaveOneOut.h"
#include "core/sums/ThisRank.h"
#include "core/warps/ExactSpline.h"
#include "core/warps/Regression.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

void checkWarpLayout(const Warp& warp, const Moments& moments, Warnings& warnings) {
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
        propagated(principal.values.cwiseSqrt().cwiseInverse().asDiagonal(), principal.vectors);
  }
  return axes;
}

/// The affine fit as a warp of this kind.
void startFromAffine(const Moments& moments, Warp& warp) {
  const int dimension = warp.dimension();
  warp.affine = solveClosedForm(findModel(dimension, Family::Affine), moments);
  warp.axes = unitAxes(warp.kind, moments, dimension);
  warp.resetPolynomial();
}

WarpSolution solveWarp(const PairSet& pairs, const Moments& moments, const Warp& affine,
                       const std::optional<double>& smoothing, const TargetGroups* groups) {
  return affine.kind != WarpKind::ThinPlate ? fitPolynomial(pairs, moments, affine, groups)
         : moments.count <= exactSplineLimit
             ? fitExactSpline(pairs, moments, affine, smoothing, groups)
             : fitSplineOnSubset(pairs, moments, affine, smoothing, groups);
}

/// Within a group the target is a smooth function of the source, a constant, so the likelihood of
/// all pairs sees no noise at all. This is the smoothing for one pair at the centre of each group,
/// raised until the spline cannot shrink a group onto its target. Nothing if there is no need.
std::optional<double> smoothingForGroups(const PairSet& pairs, const Moments& moments,
                                         const Warp& affine, const TargetGroups& groups) {
  if (groups.empty() || affine.kind != WarpKind::ThinPlate) {
    return std::nullopt;
  }
  PairSet merged = withoutOutputs(pairs);
  std::vector<OutlierMask> masks;
  for (PairSegment& segment : merged.segments) {
    masks.push_back(segment.outliers
                        ? OutlierMask(segment.outliers, segment.outliers + segment.size())
                        : OutlierMask(segment.size()));
    segment.outliers = masks.back().data();
  }
  std::vector<Vector3> centres;
  std::vector<Vector3> targets;
  std::vector<double> weights;
  std::vector<double> leastValues(moments.count - groups.pairCount(), 0);
  const auto pairCount = static_cast<double>(moments.count);
  for (const std::vector<PairResidual>& group : groups.members()) {
    Moments own;
    for (const PairResidual& pair : group) {
      own += Moments::ofPair(pair.source, pair.target, pair.weight);
      if (pair.rank == pairs.executor->rank()) {
        masks[pair.location.segment][pair.location.index] = 1;
      }
    }
    centres.emplace_back(own.source.origin + own.source.offset);
    targets.push_back(group[0].target);
    weights.push_back(own.weight);
    // Shrinking a group of radius r gains r^2 for each pair, and costs the smoothing times r^(d-2).
    constexpr double margin = 5;
    const double radius = affine.axes(0, 0) * std::sqrt(own.source.scatter.trace() / own.weight);
    leastValues.push_back(margin * own.weight * pairCount / moments.weight *
                          std::pow(radius, 4 - pairs.dimension));
  }
  if (pairs.executor->rank() == 0) {
    const auto readWeights = [&](std::size_t first, std::size_t count, double* values) {
      std::copy_n(weights.data() + first, count, values);
    };
    merged.segments.push_back({PointView(centres), PointView(targets), readWeights, {}, {}, {}});
  }
  const Moments ofMerged = momentsOf(merged);
  if (ofMerged.count <= pairs.dimension + 1 ||
      Layout::of(ofMerged.source, ofMerged.weight).rank < pairs.dimension) {
    return 1e3 * pairCount; // The groups show no bend, and this makes the spline affine.
  }
  const double likely = solveWarp(merged, ofMerged, affine, std::nullopt, nullptr).warp.smoothing;
  return std::max(likely * pairCount / static_cast<double>(ofMerged.count), medianOf(leastValues));
}

} // namespace

WarpEstimator::WarpEstimator(int dimension, const WarpOptions& options, Executor& executor)
    : Estimator(findModel(dimension, Family::Affine)), m_smoothing(options.smoothing),
      m_executor(executor) {
  m_blank.kind = options.kind;
  m_blank.affine.dimension = dimension;
}

void WarpEstimator::beginFit() const {
  // The number of fits is not known beforehand, so each takes a share of what is left.
  m_progress += (0.9 - m_progress) / 8;
  m_executor.beginStage(m_progress);
}

void WarpEstimator::checkLayout(const PairSet& /*pairs*/, const Moments& moments) const {
  Warnings unused;
  checkWarpLayout(m_blank, moments, unused);
}

std::vector<std::unique_ptr<Estimator>> WarpEstimator::variantsFor(const PairSample& sample) const {
  return MapEstimator(model(), {}, {}).variantsFor(sample);
}

std::optional<Hypothesis> WarpEstimator::fitInliers(const PairSample& sample,
                                                    const Hypothesis& from) const {
  std::vector<double> leftOut(sample.size());
  beginFit();
  ThisRank threads(m_executor);
  PairSet inliers = sample.view(from.outliers.data());
  inliers.executor = &threads;
  inliers.segments[0].outputs.leaveOneOutDistances = leftOut.data();
  const Moments moments = sample.momentsOfInliers(from.outliers);
  try {
    checkLayout(inliers, moments);
    Warp affine = m_blank;
    startFromAffine(moments, affine);
    // A spline with less smoothing than the data ask for predicts worse and hides its outliers.
    Warp warp = solveWarp(inliers, moments, affine,
                          smoothingForGroups(inliers, moments, affine, {inliers, moments}), nullptr)
                    .warp;
    if (warp.kind == WarpKind::ThinPlate && m_smoothing > warp.smoothing) {
      warp = solveWarp(inliers, moments, affine, m_smoothing, nullptr).warp;
    }
    Hypothesis result = from;
    result.motion = Motion(std::make_shared<const Warp>(std::move(warp)));
    result.squares = predictionSquares(threads, sample, from.outliers, result.motion, leftOut);
    return result;
  } catch (const Error&) {
    return std::nullopt;
  }
}

Motion WarpEstimator::fit(const PairSet& pairs, const Moments& moments, const Map* /*start*/) {
  beginFit();
  Warnings ofLayout;
  checkWarpLayout(m_blank, moments, ofLayout);
  Warp affine = m_blank;
  startFromAffine(moments, affine);
  const TargetGroups& groups = m_groups.emplace(pairs, moments);
  // This also leaves NaN for the pairs that take no part, beside which the warp writes its own.
  m_affineLeaveOneOutRmse =
      leaveOneOut(model(), pairs, moments, {affine.affine, EntryMatrix::Zero(), {}});
  if (!groups.empty()) {
    Warp linear = m_blank;
    linear.kind = WarpKind::ThinPlate; // Without centres, that is the polynomial of degree 1.
    startFromAffine(moments, linear);
    m_affineLeaveOneOutRmse = fitPolynomial(pairs, moments, linear, &groups).leaveOneOutRmse;
  }
  m_solution = solveWarp(
      pairs, moments, affine,
      m_smoothing ? m_smoothing : smoothingForGroups(pairs, moments, affine, groups), &groups);
  m_solution.warnings.insert(m_solution.warnings.begin(), ofLayout.begin(), ofLayout.end());
  return Motion(std::make_shared<const Warp>(m_solution.warp));
}

} // namespace transformfit
