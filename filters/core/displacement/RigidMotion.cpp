#include "core/displacement/RigidMotion.h"

#include "core/apply/Move.h"
#include "core/axes/WeightedGeometry.h"
#include "core/base/LinearAlgebra.h"
#include "core/estimators/MapEstimator.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Solve.h"

namespace transformfit {
namespace {

PointView displacedBy(const DisplacedSegment& segment, double factor) {
  if (factor == 0) {
    return segment.points;
  }
  const auto read = [segment, factor](std::size_t first, std::size_t count, double* xyz) {
    Columns points;
    Columns displacements;
    segment.points.load(first, count, points);
    segment.displacements.load(first, count, displacements);
    for (std::size_t i = 0; i < count; ++i) {
      Eigen::Map<Vector3>(xyz + 3 * i) = pointAt(points, i) + factor * pointAt(displacements, i);
    }
  };
  return {read, segment.points.size(),
          segment.points.isSinglePrecision() || segment.displacements.isSinglePrecision()};
}

/// The least turn that takes a straight body's direction where it has gone.
Solution solveStraight(const Moments& moments) {
  const Vector3 along = symmetricEigensystem(moments.source.scatter).vectors.col(2);
  const Vector3 moved = (moments.cross * along).normalized();
  const Matrix3 rotation = leastTurn(along, moved);
  Solution solution;
  solution.map = {3, moments.source.origin, moments.target.origin, Matrix4::Identity()};
  solution.map.centred.topLeftCorner<3, 3>() = rotation;
  solution.map.centred.topRightCorner<3, 1>() =
      moments.target.offset - rotation * moments.source.offset;
  // The turn about the body is set to 0, so to the statistics it is known.
  Matrix4 twist = Matrix4::Zero();
  twist.topLeftCorner<3, 3>() = rotation.colwise().cross(moved);
  constexpr double known = 1e6;
  solution.information = linearInformation(moments) + known * moments.source.scatter.trace() *
                                                          toEntries(twist) *
                                                          toEntries(twist).transpose();
  return solution;
}

/// Whether the body moves nearly as a whole, as only the right reading of a large rotation does. A
/// stretch to three times the length, read the wrong way, looks like a half turn, so that must be
/// all but exact.
bool isNearlyRigid(const RigidMotion& motion) {
  constexpr double halfTurn = 170;
  const bool turnsOver = std::abs(motion.fit.description.rotation->degrees) > halfTurn;
  return !motion.isInverted && motion.strain < (turnsOver ? 0.02 : 1.0 / 3);
}

} // namespace

RigidMotion fitRigidMotion(const PairSet& pairs) {
  checkPairs(pairs);
  PairSet used = simplified(pairs);
  Moments moments = AxisMoments::of(used).pairs;
  const Layout layout = moments.count > 0 ? Layout::of(moments.source, moments.weight) : Layout();
  if (layout.rank == 0 || Layout::of(moments.target, moments.weight).rank == 0) {
    throw Error("The points that take part are all in one place, or there are none, so they show "
                "no rotation. Check DisplacementArray and WeightArray.");
  }
  constexpr double hairline = 1e-5; // Points that were displaced keep the rounding of that.
  RigidMotion motion;
  motion.isStraight =
      pairs.dimension == 3 && (layout.rank == 1 || layout.widths[1] < hairline * layout.widths[0]);
  if (motion.isStraight && used.isByAxis()) {
    used = wholePairsOf(used);
    moments = momentsOf(used);
  }
  const Model& model = findModel(pairs.dimension, Family::Rigid);
  MapEstimator estimator(model, used, {});
  const Solution straight = motion.isStraight ? solveStraight(moments) : Solution();
  const ResidualSums residuals = moveAndMeasure(
      used, motion.isStraight ? straight.map : estimator.fit(used, moments, nullptr).map());
  FitResult& fit = motion.fit;
  const double level = FitOptions().confidenceLevel;
  const Fitted fitted =
      motion.isStraight ? Fitted::of(model, straight, moments, residuals.weightedSquares, 0, level)
                        : estimator.infer(residuals.weightedSquares, level);
  fit.description = fitted.description;
  fit.statistics = fitted.statistics;
  fit.inference = fitted.inference;
  fit.form = fitted.form;
  fit.maximumResidual = std::sqrt(residuals.largestSquare);
  warnAboutMissingPairs(residuals.missingCount, fit.warnings);

  const double size = std::min(moments.source.scatter.trace(), moments.target.scatter.trace());
  motion.strain = fit.statistics.rmse / std::sqrt(size / moments.weight);
  motion.isInverted = findBetterMirror(model, moments).has_value();
  if (motion.isInverted) {
    fit.warnings.emplace_back(
        "The displacement turns the body inside out. Check DisplacementArray, "
        "its unit and PointsAreDisplaced.");
  }
  return motion;
}

PairSet DisplacementField::pairs(double applied) const {
  PairSet all{{}, dimension, executor, {}, weighsAxes};
  for (const DisplacedSegment& segment : segments) {
    all.segments.push_back({displacedBy(segment, -applied),
                            displacedBy(segment, 1 - applied),
                            segment.weights,
                            segment.ignored,
                            {},
                            {}});
  }
  return all;
}

double DisplacementField::misfitIfDisplaced() const {
  try {
    const RigidMotion undeformed = fitRigidMotion(pairs(0));
    const RigidMotion displaced = fitRigidMotion(pairs(1));
    const double misfit = displaced.fit.statistics.rmse / undeformed.fit.statistics.rmse;
    const bool areExact = undeformed.fit.statistics.isExact && displaced.fit.statistics.isExact;
    return !areExact && isNearlyRigid(misfit < 1 ? displaced : undeformed) ? misfit : 1;
  } catch (const Error&) {
    return 1; // The fit proper says what is wrong.
  }
}

void removeMotion(Executor& executor, const PairSegment& pairs, const Map& motion,
                  const PointSink& undeformed, double* deformations) {
  const Matrix3 back = motion.linearPart().transpose();
  forEachTile(executor, pairs.size(), [&](std::size_t first, std::size_t count) {
    Columns source;
    Columns target;
    pairs.source.load(first, count, source);
    pairs.target.load(first, count, target);
    undeformed.store(first, count, source, Vector3::Zero());
    for (std::size_t i = 0; i < count; ++i) {
      const Vector3 residual =
          (pointAt(target, i) - motion.targetOrigin) - motion.offsetOf(pointAt(source, i));
      Eigen::Map<Vector3>(deformations + 3 * (first + i)) = back * residual;
    }
  });
}

} // namespace transformfit
