#include "core/statistics/Wording.h"

#include "core/base/Text.h"

#include <algorithm>
#include <cmath>

namespace transformfit {
namespace {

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

} // namespace

std::string formatVector(const Eigen::VectorXd& vector, double magnitude, int digits) {
  std::vector<std::string> parts;
  for (const double value : vector) {
    parts.push_back(formatNumber(std::abs(value) < 1e-13 * magnitude ? 0 : value, digits));
  }
  return "(" + joined(parts, ", ") + ")";
}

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

void describeOutliers(const std::optional<double>& threshold, std::int64_t count,
                      std::vector<std::string>& lines) {
  if (threshold) {
    lines.push_back("Robust: " + counted(count, "outlier") + " beyond " +
                    formatNumber(*threshold, 3) + " left out; statistics are over the inliers");
  }
}

} // namespace transformfit
