#include "core/statistics/Inference.h"

#include "core/base/Distributions.h"
#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/models/Angles.h"
#include "core/models/Parameters.h"
#include "core/solvers/Projective.h"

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
Eigen::MatrixXd parameterJacobian(const Model& model, const Map& map, const Moments& moments) {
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

double rootOfVariance(double variance) {
  return variance < 0 ? 0 : std::sqrt(variance); // Rounding can push a zero below 0.
}

} // namespace

EntryMatrix unitCovariance(const Model& model, const Solution& solution, const Moments& moments) {
  const Eigen::MatrixXd directions = parameterJacobian(model, solution.map, moments);
  return times(directions, solveNormalEquations(restricted(solution.information, directions),
                                                directions.transpose()));
}

Inference infer(const Description& description, const Solution& solution, const Moments& moments,
                double squaredError, double confidenceLevel) {
  const Model& model = *description.model;
  const double freedom = model.degreesOfFreedom(moments.count);
  const double variance = freedom > 0 ? squaredError / freedom : notANumber;
  return infer(description, variance * unitCovariance(model, solution, moments),
               studentFactor(confidenceLevel, freedom));
}

Inference infer(const Description& description, const EntryMatrix& centredCovariance,
                double factor) {
  const Model& model = *description.model;
  const Map& map = description.map;
  const Eigen::MatrixXd centred = centredCovariance;
  const Eigen::MatrixXd derivatives = coefficientDerivatives(model, map);
  const Eigen::MatrixXd covariance = propagated(centred, derivatives);

  Inference inference{centred, (covariance + covariance.transpose()) / 2, {}, {}};
  const auto estimateOf = [&](const std::string& name, double value, double variance) {
    const double error = rootOfVariance(variance);
    return Estimate{name, value, error, value - factor * error, value + factor * error};
  };
  for (int i = 0; i < description.coefficients.size(); ++i) {
    inference.estimates.push_back(
        estimateOf(model.coefficients[i].name, description.coefficients[i], covariance(i, i)));
  }
  const std::optional<Rotation>& rotation = description.rotation;
  if (!rotation) {
    return inference;
  }

  // The translation, then the turns about x, y and z or about the one axis, then the log scales.
  const Eigen::MatrixXd directions =
      Parameters(model, map, 1, Parameters::Turning::Locally).directions();
  const Eigen::MatrixXd byEntries =
      solveNormalEquations(transposeTimes(directions, directions), directions.transpose());
  const Eigen::MatrixXd ofParameters = propagated(centred, byEntries);
  const int first = model.dimension;
  const int firstScale = first + (model.hasFixedAxis() ? 1 : 3);
  const Factors& factors = rotation->factors;
  if (model.family == Family::Rigid) {
    inference.estimates.push_back(estimateOf("Scale", 1, 0 * centred(3, 3)));
  }
  for (int i = firstScale; i < model.parameterCount; ++i) {
    const int axis = i - firstScale;
    inference.estimates.push_back(estimateOf(
        model.family == Family::ScaledAxes ? std::string("Scale") + "XYZ"[axis] : "Scale",
        factors.scales[axis], square(factors.scales[axis]) * ofParameters(i, i)));
  }

  Matrix3 ofTurns = Matrix3::Zero(); // about the target's axes, in square degrees
  if (model.hasFixedAxis()) {
    ofTurns(model.fixedAxis(), model.fixedAxis()) = ofParameters(first, first);
  } else {
    ofTurns =
        factors.rotation * ofParameters.block<3, 3>(first, first) * factors.rotation.transpose();
  }
  ofTurns *= square(degreesPerRadian);
  inference.estimates.push_back(estimateOf("RotationDegrees", rotation->degrees,
                                           rotation->axis.dot(ofTurns * rotation->axis)));
  const Vector3 angles = factors.angles(model);
  const Matrix3 rates = model.hasFixedAxis() ? Matrix3::Identity() : angleRates(angles);
  for (int axis = 0; axis < 3; ++axis) {
    inference.eulerAngles.push_back(
        estimateOf(std::string("Rotation") + "XYZ"[axis], angles[axis] * degreesPerRadian,
                   rates.row(axis).dot(ofTurns * rates.row(axis).transpose())));
  }
  return inference;
}

} // namespace transformfit
