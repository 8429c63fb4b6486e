#include "core/axes/PrincipalAxes.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/sums/Moments.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr double roundingWidth = 1e-7; // of the largest: the root of a variance's rounding

/// A body along its principal axes, whose signs are not yet chosen.
struct Distribution {
  Frame frame;
  Vector3 widths;
  Vector3 skewness = Vector3::Zero();
  double sampleSize = infinity; ///< of points, which may be a random sample of a shape
  bool isLevel = false;         ///< it has one z

  explicit Distribution(const WeightedGeometry& geometry) {
    constexpr std::size_t fewPoints = 16; // One near the data keeps the digits of the sums.
    const Frame start{sampleGeometry(geometry, fewPoints).front()};
    const PowerSums sums = integrate(geometry, start);
    frame = principalFrame(sums, start, widths);
    if (!(widths[0] > 0)) {
      throw Error("The points of the Input are all in one place, so it has no axes. Connect a "
                  "dataset with an extent, and check the WeightArray.");
    }
    isLevel = sums.covariance()(2, 2) <= square(roundingWidth * widths[0]);
    sampleSize =
        geometry.cellDimension == 0 ? square(sums.weight) / sums.squaredWeights : sampleSize;
    const Vector3 cubes = integrate(geometry, frame).third / sums.weight;
    for (int axis = 0; axis < 3; ++axis) {
      const bool hasWidth = widths[axis] > 10 * roundingWidth * widths[0];
      skewness[axis] = hasWidth ? cubes[axis] / std::pow(widths[axis], 3) : 0;
    }
  }

  /// The skewness, where it exceeds three standard errors or `enough`.
  Vector3 clearSkewness(double enough) const {
    constexpr double ofTessellation = 0.02;
    const double least = std::clamp(3 * std::sqrt(6 / sampleSize), ofTessellation, enough);
    return (skewness.array().abs() > least).select(skewness, 0);
  }

  /// How much narrower the next axis is, as a share of this one.
  double gapAfter(int axis) const {
    return widths[axis] > roundingWidth * widths[0] ? 1 - widths[axis + 1] / widths[axis] : 0;
  }

  /// Takes the signs that agree best with `votes`, and then with the rows of `preferred`. Axes of
  /// equal width are turned as near to those rows as they can be.
  void orient(Vector3 votes, const Matrix3& preferred) {
    constexpr double equalWidths = 0.005;
    constexpr double tieBreak = 1e-3; // below any clear skewness
    const std::array<bool, 2> areEqual{gapAfter(0) < equalWidths, gapAfter(1) < equalWidths};
    votes += tieBreak * (frame.rotation * preferred.transpose()).diagonal();
    if (isLevel && !areEqual[1]) { // Turning a 2D shape over would mirror it.
      votes[2] = std::copysign(1 + 2 * votes.norm(), frame.rotation(2, 2));
    }
    Vector3 signs = (votes.array() < 0).select(-Vector3::Ones(), 1);
    if (areEqual[0] && areEqual[1]) {
      turnTo(preferred);
    } else if (areEqual[0] || areEqual[1]) {
      const int axis = areEqual[0] ? 2 : 0;
      const Vector3 distinct = signs[axis] * frame.rotation.row(axis);
      turnTo(preferred * leastTurn(preferred.row(axis), distinct).transpose());
    } else {
      Eigen::Index weakest = 0;
      votes.cwiseAbs().minCoeff(&weakest);
      signs[weakest] *= signs.prod();
      turnTo(signs.asDiagonal() * frame.rotation);
    }
  }

private:
  void turnTo(const Matrix3& rotation) {
    // The skewness stays known along the axes that only change their sign.
    skewness = skewness.cwiseProduct(
        (rotation * frame.rotation.transpose()).diagonal().array().round().matrix());
    frame.rotation = rotation;
  }
};

/// The rotation from one step to the other, if their points correspond by their order.
std::optional<Matrix3> rotationByOrder(const WeightedGeometry& from, const WeightedGeometry& to) {
  constexpr double leastCorrelation = 0.8;
  const auto& sources = from.cloud.segments;
  const auto& targets = to.cloud.segments;
  const auto haveOneSize = [](const CloudSegment& a, const CloudSegment& b) {
    return a.size() == b.size();
  };
  const bool areAlike =
      std::equal(sources.begin(), sources.end(), targets.begin(), targets.end(), haveOneSize);
  if (sumOverRanks(*from.executor, areAlike ? 0 : 1) > 0) {
    return std::nullopt;
  }
  PairSet pairs{{}, 3, from.executor, {}};
  for (std::size_t i = 0; i < sources.size(); ++i) {
    pairs.segments.push_back({sources[i].points,
                              targets[i].points,
                              from.cloud.weights.empty() ? TupleReader() : from.cloud.weights[i],
                              sources[i].ignored,
                              {},
                              {}});
  }
  const Moments moments = momentsOf(pairs);
  const BestRotation best = bestRotation(moments.cross);
  const double most = std::sqrt(moments.source.scatter.trace() * moments.target.scatter.trace());
  return best.signedValues.sum() > leastCorrelation * most ? std::optional(best.rotation)
                                                           : std::nullopt;
}

Warnings warnAboutWidths(const Distribution& shape) {
  // The widths of a random sample of a round shape differ by up to about this.
  const double leastGap = std::clamp(3 / std::sqrt(shape.sampleSize), 0.02, 0.12);
  const bool first = shape.gapAfter(0) < leastGap;
  const bool second = shape.gapAfter(1) < leastGap;
  if (!first && !second) {
    return {};
  }
  return {"The principal axes are not distinct: the Input is about as wide along " +
          std::string(first && second ? "x, y and z"
                      : first         ? "x as along y"
                                      : "y as along z") +
          " (standard deviations " + formatNumber(shape.widths[0], 4) + ", " +
          formatNumber(shape.widths[1], 4) + " and " + formatNumber(shape.widths[2], 4) +
          "), so its shape does not fix its turn" +
          (first && second ? ""
           : first         ? " about z"
                           : " about x") +
          ". Choose a part with WeightArray, or set AlignBy to Plane."};
}

} // namespace

PrincipalAxes findPrincipalAxes(const WeightedGeometry& geometry,
                                const WeightedGeometry* firstStep) {
  constexpr double plainSkewness = 0.15; // A few landmarks are a shape, not a sample of one.
  Distribution shape(geometry);
  if (!firstStep) {
    shape.orient(shape.clearSkewness(plainSkewness), Matrix3::Identity());
    return {shape.frame, shape.widths, warnAboutWidths(shape)};
  }
  Distribution first(*firstStep);
  first.orient(first.clearSkewness(plainSkewness), Matrix3::Identity());
  if (const std::optional<Matrix3> back = rotationByOrder(geometry, *firstStep)) {
    shape.orient(Vector3::Zero(), first.frame.rotation * *back);
  } else {
    // Only the first step says which tails are clear, so that no threshold is crossed later.
    const Vector3 sides = first.clearSkewness(infinity).cwiseSign();
    shape.orient(shape.skewness.cwiseProduct(sides), first.frame.rotation);
  }
  return {shape.frame, shape.widths, warnAboutWidths(shape)};
}

} // namespace transformfit
