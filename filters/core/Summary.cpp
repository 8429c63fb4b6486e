#include "core/Summary.h"

#include "core/Align.h"
#include "core/base/Text.h"
#include "core/warps/ExactSpline.h"

namespace transformfit {
namespace {

/// Components that are only the rounding of `magnitude` read as 0.
std::string formatVector(const Eigen::VectorXd& vector, double magnitude, int digits) {
  std::vector<std::string> parts;
  for (const double value : vector) {
    parts.push_back(formatNumber(std::abs(value) < 1e-13 * magnitude ? 0 : value, digits));
  }
  return "(" + joined(parts, ", ") + ")";
}

/// With the digits that reach into its standard error, if `estimates` has one.
std::string withError(const std::string& name, double value, const std::string& unit,
                      const std::vector<Estimate>& estimates) {
  for (const Estimate& estimate : estimates) {
    if (estimate.name == name && estimate.standardError > 0) {
      constexpr double mostDigits = 13; // Beyond these an exact fit shows its rounding.
      const double digits = std::floor(std::log10(std::abs(value))) -
                            std::floor(std::log10(estimate.standardError)) + 2;
      return formatNumber(value, digits > 6 ? static_cast<int>(std::min(digits, mostDigits)) : 6) +
             unit + " (SE " + formatNumber(estimate.standardError, 2) + ")";
    }
  }
  return formatNumber(value) + unit;
}

std::string senseOf(const Model& model, const Rotation& rotation) {
  if (model.dimension == 2) {
    return rotation.degrees < 0 ? "anticlockwise" : "clockwise";
  }
  return (rotation.degrees < 0 ? "left-handed about " : "right-handed about ") +
         (model.hasFixedAxis() ? std::string(1, static_cast<char>('X' + model.fixedAxis()))
                               : formatVector(rotation.axis, 1, 3));
}

/// `estimates` add standard errors where they have them.
std::vector<std::string> describeMotion(const Description& description,
                                        const std::vector<Estimate>& estimates) {
  std::vector<std::string> lines;
  if (const auto& rotation = description.rotation) {
    if (description.model->family == Family::Euclidean) {
      lines.push_back("Scale " + withError("Scale", rotation->scale, "", estimates));
    }
    const Model& model = *description.model;
    for (int axis = 0; axis < model.dimension && model.family == Family::ScaledAxes; ++axis) {
      lines.push_back(std::string("Scale along ") + "xyz"[axis] + " " +
                      withError(std::string("Scale") + "XYZ"[axis],
                                rotation -> factors.scales[axis], "", estimates));
    }
    if (const int axis = rotation->factors.mirrorAxis; axis != noMirror) {
      lines.push_back(std::string("Mirrored: ") + "xyz"[axis] + " is negated before the rotation");
    }
    lines.push_back("Rotation " + withError("RotationDegrees", std::abs(rotation->degrees),
                                            " degrees " + senseOf(*description.model, *rotation),
                                            estimates));
  }
  const double magnitude = description.map.sourceOrigin.norm() + description.centroidShift.norm();
  const int digits = description.centroidShift.norm() < 1e4 ? 6 : 10;
  lines.push_back("Centroid moved by " +
                  formatVector(description.centroidShift, magnitude, digits));
  return lines;
}

std::vector<std::string> describeAssumptions(const Assumptions& assumptions,
                                             const Statistics& statistics) {
  std::vector<std::string> lines;
  for (const bool ofLocks : {true, false}) {
    std::vector<std::string> names;
    for (const Prior& prior : assumptions.priors) {
      if ((prior.deviation == 0) == ofLocks) {
        names.push_back(prior.name);
      }
    }
    if (!names.empty()) {
      lines.push_back((ofLocks ? "Locked: " : "Priors on ") + joined(names, ", "));
    }
  }
  if (assumptions.noiseRatio > 0) {
    lines.push_back(
        "Noise in both: " + formatNumber(statistics.noiseLevel, 4) + " in the Target, " +
        formatNumber(assumptions.noiseRatio * statistics.noiseLevel, 4) + " in the Input");
  }
  if (const double chance = statistics.chiSquarePValue; !std::isnan(chance)) {
    lines.push_back(std::string("The residuals ") +
                    (chance < significanceLevel       ? "are too large for"
                     : chance > 1 - significanceLevel ? "are smaller than expected for"
                                                      : "agree with") +
                    " a noise of " + formatNumber(assumptions.noiseLevel) + " (chi-square " +
                    formatNumber(statistics.chiSquare, 4) + ", p = " + formatNumber(chance, 2) +
                    ")");
  }
  return lines;
}

void describeOutliers(const std::optional<double>& threshold, std::int64_t count,
                      std::vector<std::string>& lines) {
  if (threshold) {
    lines.push_back("Robust: " + counted(count, "outlier") + " beyond " +
                    formatNumber(*threshold, 3) + " left out; statistics are over the inliers");
  }
}

} // namespace

std::string summarise(const FitResult& result, const FitOptions& options) {
  const Model& model = *result.description.model;
  const Statistics& statistics = result.statistics;
  std::vector<std::string> lines{model.name + " fit of " + counted(statistics.pairCount, "pair") +
                                 (options.family ? "" : ", chosen by F tests")};
  describeOutliers(result.inlierThreshold, result.outlierCount, lines);
  append(lines, describeMotion(result.description, result.inference.estimates));
  lines.push_back("RMSE " + formatNumber(statistics.rmse, 4) + ", largest residual " +
                  formatNumber(result.maximumResidual, 4) + ", R-squared " +
                  formatNumber(statistics.rSquared));
  if (result.leaveOneOutRmse) {
    lines.push_back("Leave-one-out RMSE " + formatNumber(*result.leaveOneOutRmse, 4));
  }
  append(lines, describeAssumptions(options.assumptions, statistics));
  const auto coordinates = static_cast<std::int64_t>(statistics.coordinateCount);
  if (coordinates < statistics.pairCount * model.dimension) {
    lines.push_back(std::to_string(coordinates) + " of " +
                    counted(statistics.pairCount * model.dimension, "coordinate") + " in use");
  }
  if (coordinates <= statistics.parameterCount &&
      (statistics.isExact || options.assumptions.priors.empty())) {
    lines.emplace_back("No pair to spare: the fit is exact whatever the errors are");
  }
  return joined(lines, "\n");
}

std::string summarise(const WarpResult& result, const WarpOptions& options) {
  const Warp& warp = *result.warp;
  std::vector<std::string> lines{warp.name() + " warp of " + counted(result.pairCount, "pair")};
  if (warp.kind == WarpKind::ThinPlate) {
    lines[0] +=
        result.pairCount > exactSplineLimit ? ", on " + counted(warp.centres.rows(), "centre") : "";
    lines.push_back("Smoothing " + formatNumber(options.smoothing.value_or(warp.smoothing), 3) +
                    (options.smoothing        ? ""
                     : result.hasDraggedPairs ? ", since most pairs are exact"
                                              : ", chosen by likelihood"));
  }
  describeOutliers(result.inlierThreshold, result.outlierCount, lines);
  lines.push_back(formatNumber(result.effectiveParameters, 4) +
                  " effective parameters, bending energy " + formatNumber(result.bendingEnergy, 3));
  lines.push_back("RMSE " + formatNumber(result.rmse, 4) + ", largest residual " +
                  formatNumber(result.maximumResidual, 4));
  lines.push_back("Leave-one-out RMSE " + formatNumber(result.leaveOneOutRmse, 4) +
                  (result.beatsAffine ? ", against " : ", no better than ") +
                  formatNumber(result.affineLeaveOneOutRmse, 4) + " for an affine fit");
  if (result.groupCount > 0) {
    lines.push_back("Pairs with one target are left out together, in " +
                    counted(result.groupCount, "group"));
  }
  return joined(lines, "\n");
}

std::string summarise(const Comparison& comparison, Criterion criterion) {
  constexpr std::array<const char*, 4> criterionNames{"BIC", "AIC", "leave-one-out RMSE",
                                                      "F tests"};
  std::vector<std::string> lines{std::string("Models by ") +
                                 criterionNames.at(static_cast<std::size_t>(criterion)) + ", on " +
                                 counted(comparison.rows.front().statistics.pairCount, "pair")};
  describeOutliers(comparison.inlierThreshold, comparison.outlierCount, lines);
  for (std::size_t place = 0; place < 3 && comparison.rows[place].failure.empty(); ++place) {
    const ComparisonRow& row = comparison.rows[place];
    lines.push_back(std::to_string(place + 1) + ". " + row.model->name + ": RMSE " +
                    formatNumber(row.statistics.rmse, 4) + ", leave-one-out " +
                    formatNumber(row.leaveOneOutRmse, 4) + ", BIC " +
                    formatNumber(row.statistics.bic));
  }
  return joined(lines, "\n");
}

std::string summarise(const Registration& registration) {
  std::vector<std::string> lines{
      (registration.warp ? registration.warp->name() : registration.description.model->name) +
      " registration, " + (registration.converged ? "converged in " : "not converged after ") +
      counted(registration.iterations, "iteration")};
  if (!registration.partners.empty()) {
    lines[0] = registration.description.model->name + " registration, " +
               counted(static_cast<std::int64_t>(registration.partners.size()), "point") +
               " paired";
  }
  append(lines, describeMotion(registration.description, registration.inference.estimates));
  if (const auto& bend = registration.bend) {
    const std::string name = registration.warp ? "warp" : "affine map";
    lines.push_back(bend->isNeeded
                        ? "The " + name + " moves the surface by an RMS of " +
                              formatNumber(bend->rms, 3) + " beyond the Euclidean fit"
                        : "The " + name + " is not needed: a Euclidean fit leaves only noise");
  }
  lines.push_back("Overlap " + formatNumber(100 * registration.overlap, 3) + "% within " +
                  formatNumber(registration.matchDistance, 3) + ", RMSE there " +
                  formatNumber(registration.rmse, 4));
  if (registration.freeMotions > 0) {
    lines.push_back("The shape leaves " + counted(registration.freeMotions, "motion") +
                    " free, so some standard errors are infinite");
  }
  if (!registration.symmetricInput.empty()) {
    lines.push_back("The " + registration.symmetricInput +
                    " is symmetric: other poses fit exactly as well, and this one moves the Input "
                    "least");
  }
  return joined(lines, "\n");
}

std::string summarise(const AxesAlignment& alignment) {
  std::vector<std::string> lines;
  if (const auto& widths = alignment.widths) {
    lines.push_back(std::string("Principal axes of the ") + alignment.measureName +
                    ", with standard deviations " + formatVector(*widths, widths->norm(), 4));
  }
  if (const auto& plane = alignment.plane) {
    lines.push_back("Plane with " + formatPercent(plane->share) + " of the " +
                    alignment.measureName + ", RMSE " + formatNumber(plane->rmse, 4));
    if (!std::isnan(plane->shareAbove)) {
      lines.push_back(formatPercent(plane->shareAbove) + " of the rest is above it");
    }
  }
  if (alignment.strayCount > 0) {
    lines.push_back(counted(alignment.strayCount, "stray point") +
                    " left out: far from all others, or repeated at the origin");
  }
  append(lines, describeMotion(alignment.description, {}));
  return joined(lines, "\n");
}

} // namespace transformfit
