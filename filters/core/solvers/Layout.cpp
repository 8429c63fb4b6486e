#include "core/solvers/Layout.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"

namespace transformfit {
namespace {

// Moments hold squares, so a width under the root of their rounding error cannot be told from 0.
constexpr double flatRatio = 2e-7;
constexpr double thinRatio = 1e-3;

/// The rounding error of each coordinate. Doubles get room for the arithmetic that made them.
Vector3 roundingOf(const Spread& spread, double weight) {
  const double relative = spread.isSinglePrecision ? 0.5 * std::numeric_limits<float>::epsilon()
                                                   : 8 * std::numeric_limits<double>::epsilon();
  const Vector3 widths = (spread.scatter.diagonal() / weight).cwiseMax(0).cwiseSqrt();
  return relative * (spread.origin.cwiseAbs() + widths);
}

int requiredRank(const Model& model) {
  if (model.family == Family::Translation) {
    return 0;
  }
  if (model.hasRotation()) {
    return model.hasFixedAxis() ? 1 : 2;
  }
  return model.dimension;
}

std::string adviceFor(const Model& model, int rank) {
  if (rank == 0) {
    return "Add points that lie apart, or set Transformation to Translation.";
  }
  if (rank == 2) {
    return "Add a point off that plane, set Transformation to Euclidean or Rigid, or set Dimension "
           "to 2D if the points lie in the xy plane.";
  }
  return model.dimension == 2
             ? "Add a point off that line, or set Transformation to Euclidean or Rigid."
             : "Add points off that line, or choose Euclidean or Rigid with a RotationAxis.";
}

void checkCount(const Model& model, const Moments& moments) {
  if (moments.count < model.minimumPairs) {
    throw Error("Too few pairs: " + model.name + " needs at least " +
                counted(model.minimumPairs, "pair") + " but has " + std::to_string(moments.count) +
                " (pairs with a missing coordinate, no partner or a weight of 0 do not count). "
                "Add pairs" +
                (moments.count > 0 ? " or choose a simpler Transformation." : "."));
  }
  checkMagnitude(moments);
}

void checkAcrossAxis(const Model& model, const Moments& moments, const Layout& source,
                     Warnings& warnings) {
  const Layout across = Layout::of(moments.source, moments.weight, model.fixedAxis());
  const std::string axis(1, static_cast<char>('X' + model.fixedAxis()));
  if (across.rank == 0 || across.widths[0] <= flatRatio * source.widths[0]) {
    throw Error("The Input points are collinear along the " + axis +
                " axis, so no rotation about it can be found. Add a point off that line, or "
                "choose another RotationAxis.");
  }
  if (across.widths[0] < thinRatio * source.widths[0]) {
    warnings.push_back("The layout is nearly degenerate: the Input points are almost collinear "
                       "along the " +
                       axis + " axis, so the angle is poorly determined. Add points further out.");
  }
}

} // namespace

Layout Layout::of(const Spread& spread, double weight, int ignoredAxis) {
  Matrix3 covariance = spread.scatter / weight;
  if (ignoredAxis >= 0) {
    covariance.row(ignoredAxis).setZero();
    covariance.col(ignoredAxis).setZero();
  }
  const PrincipalSpread axes = principalSpreadOf(covariance);
  const Vector3 rounding = roundingOf(spread, weight);
  Layout layout;
  layout.widths = axes.values.reverse().cwiseMax(0).cwiseSqrt();
  for (int i = 0; i < 3; ++i) {
    const double noise = rounding.cwiseProduct(axes.vectors.col(2 - i)).norm();
    if (layout.widths[i] > std::max(noise, flatRatio * layout.widths[0])) {
      ++layout.rank;
    }
  }
  return layout;
}

const char* nameOfRank(int rank) {
  constexpr std::array<const char*, 3> names{"coincident", "collinear", "coplanar"};
  return names.at(rank);
}

void checkMagnitude(const Moments& moments) {
  // Projective sums hold fourth powers.
  const double extent = (moments.source.scatter.trace() + moments.target.scatter.trace());
  if (!(extent / moments.weight < 1e140)) {
    throw Error("The coordinates are too large to compute with: they spread over more than 1e70. "
                "Remove no-data markers such as 1e308, or use larger units.");
  }
}

double leastWidthRatio(const Moments& moments) {
  const double length = std::sqrt(moments.source.scatter.trace() / moments.weight);
  const double ratio = roundingOf(moments.source, moments.weight).norm() / length;
  return ratio < thinRatio ? std::max(flatRatio, ratio) : flatRatio;
}

void checkLayout(const Model& model, const Moments& moments, Warnings& warnings) {
  checkCount(model, moments);
  const int needed = requiredRank(model);
  if (needed == 0) {
    return;
  }
  const Layout source = Layout::of(moments.source, moments.weight);
  if (source.rank < needed) {
    throw Error(std::string("The Input points are ") + nameOfRank(source.rank) +
                ", which does not determine a " + model.name + " transformation. " +
                adviceFor(model, source.rank));
  }
  if (Layout::of(moments.target, moments.weight).rank == 0) {
    throw Error("The Target points are coincident, which does not determine a " + model.name +
                " transformation. " + adviceFor(model, 0));
  }
  if (model.hasFixedAxis() && model.dimension == 3) {
    checkAcrossAxis(model, moments, source, warnings);
  }
  const double thinness = source.widths[needed - 1] / source.widths[0];
  if (thinness < thinRatio) {
    warnings.push_back(
        std::string("The layout is nearly degenerate: the Input points are almost ") +
        nameOfRank(needed - 1) + " (their width is " + formatNumber(thinness, 2) +
        " of their length), so the fit is unreliable away from them. Add points "
        "further out, or choose a simpler Transformation.");
  }
}

double roundingNoise(const Moments& moments) {
  const double sourceSize = moments.source.scatter.trace();
  const double targetSize = std::max(0.0, moments.target.scatter.trace());
  const double scale = sourceSize > 0 ? std::sqrt(targetSize / sourceSize) : 1;
  const double solverNoise = 1e-13 * std::sqrt(targetSize / moments.weight);
  return roundingOf(moments.target, moments.weight).norm() +
         scale * roundingOf(moments.source, moments.weight).norm() + solverNoise;
}

} // namespace transformfit
