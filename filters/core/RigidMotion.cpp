#include "core/RigidMotion.h"

#include "core/Fit.h"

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

} // namespace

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
  FitOptions options;
  options.family = Family::Rigid;
  try {
    const Statistics undeformed = fit(pairs(0), options).statistics;
    const Statistics displaced = fit(pairs(1), options).statistics;
    return undeformed.isExact && displaced.isExact ? 1 : displaced.rmse / undeformed.rmse;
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
