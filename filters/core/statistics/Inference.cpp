#include "core/statistics/Inference.h"

#include "core/solvers/LinearAlgebra.h"
#include "core/solvers/Projective.h"
#include "core/statistics/Distributions.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// The change of the centred entries when the linear part turns about `axis`, for each radian.
EntryVector turning(const Map& map, const Vector3& axis) {
  Matrix4 change = Matrix4::Zero();
  for (int column = 0; column < map.dimension; ++column) {
    change.col(column).head<3>() = axis.cross(Vector3(map.centred.col(column).head<3>()));
  }
  return toEntries(change);
}

/// The same, for each unit of the logarithm of its scale.
EntryVector growing(const Map& map) {
  Matrix4 change = Matrix4::Zero();
  change.topLeftCorner(map.dimension, map.dimension) =
      map.centred.topLeftCorner(map.dimension, map.dimension);
  return toEntries(change);
}

/// A column for each free parameter: how it changes the centred entries.
Eigen::MatrixXd parameterDirections(const Model& model, const Map& map, const Moments& moments) {
  Eigen::MatrixXd directions = Eigen::MatrixXd::Zero(16, model.parameterCount);
  int next = 0;
  if (model.family == Family::Projective) {
    for (const int entry : freeEntries(map, moments)) {
      directions(entry, next++) = 1;
    }
    return directions;
  }
  for (const Coefficient& coefficient : model.coefficients) {
    if (coefficient.column == 3 || model.family == Family::Affine) {
      directions(entryIndex(coefficient.row, coefficient.column), next++) = 1;
    }
  }
  for (int axis = 0; axis < 3 && model.hasRotation(); ++axis) {
    if (!model.hasFixedAxis() || axis == model.fixedAxis()) {
      directions.col(next++) = turning(map, Vector3::Unit(axis));
    }
  }
  if (model.family == Family::Euclidean) {
    directions.col(next) = growing(map);
  }
  return directions;
}

/// A row for each coefficient: its derivative by the centred entries.
Eigen::MatrixXd coefficientDerivatives(const Model& model, const Map& map) {
  const Matrix4 whole = map.uncentred();
  const double last = map.hasZeroLastEntry() ? notANumber : whole(3, 3);
  Eigen::MatrixXd derivatives(model.coefficients.size(), 16);
  for (int entry = 0; entry < 16; ++entry) {
    const Matrix4 change = translationMatrix(map.targetOrigin) *
                           fromEntries(EntryVector::Unit(entry)) *
                           translationMatrix(-map.sourceOrigin);
    const Matrix4 normalised = (change - whole * (change(3, 3) / last)) / last;
    Eigen::Index row = 0;
    for (const Coefficient& coefficient : model.coefficients) {
      derivatives(row++, entry) = normalised(coefficient.row, coefficient.column);
    }
  }
  return derivatives;
}

double rootOfVariance(double variance) {
  return variance < 0 ? 0 : std::sqrt(variance); // Rounding can push a zero below 0.
}

} // namespace

EntryMatrix unitCovariance(const Model& model, const Solution& solution, const Moments& moments) {
  const Eigen::MatrixXd directions = parameterDirections(model, solution.map, moments);
  const Eigen::MatrixXd information = solution.information;
  return directions * solveNormalEquations(directions.transpose() * information * directions,
                                           directions.transpose());
}

Inference infer(const Description& description, const Solution& solution, const Moments& moments,
                double squaredError, double confidenceLevel) {
  const Model& model = *description.model;
  const double freedom = model.degreesOfFreedom(moments.count);
  const double variance = freedom > 0 ? squaredError / freedom : notANumber;
  const Eigen::MatrixXd centred = variance * unitCovariance(model, solution, moments);
  const Eigen::MatrixXd derivatives = coefficientDerivatives(model, solution.map);
  const Eigen::MatrixXd covariance = derivatives * centred * derivatives.transpose();

  Inference inference{centred, (covariance + covariance.transpose()) / 2, {}};
  const double factor = studentFactor(confidenceLevel, freedom);
  const auto add = [&](const std::string& name, double value, double error) {
    inference.estimates.push_back(
        {name, value, error, value - factor * error, value + factor * error});
  };
  for (int i = 0; i < description.coefficients.size(); ++i) {
    add(model.coefficients[i].name, description.coefficients[i], rootOfVariance(covariance(i, i)));
  }
  if (const auto& rotation = description.rotation) {
    // Turning and growing are orthogonal changes, so projecting onto one isolates its parameter.
    const auto errorAlong = [&](const EntryVector& change) {
      return rootOfVariance(change.dot(inference.centredCovariance * change)) /
             change.squaredNorm();
    };
    add("Scale", rotation->scale,
        model.family == Family::Rigid ? 0 * variance
                                      : rotation->scale * errorAlong(growing(solution.map)));
    add("RotationDegrees", rotation->degrees,
        degreesPerRadian * errorAlong(turning(solution.map, rotation->axis)));
  }
  return inference;
}

} // namespace transformfit
