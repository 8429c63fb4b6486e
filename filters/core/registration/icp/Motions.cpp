#include "core/registration/icp/Motions.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Quantile.h"

#include <Eigen/Geometry>

namespace transformfit {

void NormalEquations::operator+=(const NormalEquations& other) {
  hessian += other.hessian;
  negativeGradient += other.negativeGradient;
  weight += other.weight;
}

Twist NormalEquations::solve(const Eigen::MatrixXd& motions, double damping) const {
  Eigen::MatrixXd matrix = restricted(wholeHessian(), motions);
  matrix.diagonal().array() += damping * weight;
  return times(motions, solveNormalEquations(matrix, transposeTimes(motions, negativeGradient)));
}

double NormalEquations::movementOf(const Twist& step) const {
  return std::sqrt(std::max(0.0, step.dot(wholeHessian() * step)) / weight);
}

Eigen::MatrixXd freeMotions(const Model& model, bool mayScale) {
  Eigen::MatrixXd motions = Eigen::MatrixXd::Zero(7, 7);
  int count = 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (axis < model.dimension) {
      motions(axis, count++) = 1;
    }
    if (model.hasRotation() && (!model.hasFixedAxis() || axis == model.fixedAxis())) {
      motions(3 + axis, count++) = 1;
    }
  }
  if (model.family == Family::Euclidean && mayScale) {
    motions(6, count++) = 1;
  }
  return motions.leftCols(count);
}

void advance(Pose& pose, const Twist& step, double length, const Model& model) {
  pose.position += step.head<3>();
  const Vector3 turn = step.segment<3>(3) / length;
  if (const double angle = turn.norm(); angle > 0) {
    pose.rotation = Eigen::AngleAxisd(angle, turn / angle) * pose.rotation;
  }
  if (model.hasFixedAxis()) {
    pose.rotation(model.fixedAxis(), model.fixedAxis()) = 1; // Not 1 less a rounding error.
  }
  pose.scale *= std::exp(step[6] / length);
}

Pose slid(const Pose& pose, const Twist& motion, double length, const Model& model) {
  // The exponential map of SE(3).
  const Vector3 turn = motion.segment<3>(3) / length;
  const Vector3 across = turn.cross(motion.head<3>());
  Twist step = motion;
  constexpr double leastAngle = 1e-6;
  if (const double angle = turn.norm(); angle > leastAngle) {
    step.head<3>() += (1 - std::cos(angle)) / square(angle) * across +
                      (angle - std::sin(angle)) / (angle * square(angle)) * turn.cross(across);
  }
  Pose moved = pose;
  advance(moved, step, length, model);
  return moved;
}

Modes::Modes(const Eigen::MatrixXd& free, const NormalEquations& across,
             const NormalEquations& isotropic) {
  constexpr double leastShare = 1e-9; // A turn about a line of points moves none of them.
  const Eigensystem whole = symmetricEigensystem(restricted(isotropic.wholeHessian(), free));
  const Eigen::VectorXd floored =
      whole.values.cwiseMax(leastShare * whole.values.maxCoeff() + 1e-300);
  const Eigen::MatrixXd unit =
      times(free, whole.vectors) * floored.cwiseSqrt().cwiseInverse().asDiagonal();
  const Eigensystem modes = symmetricEigensystem(restricted(across.wholeHessian(), unit));
  information = modes.values;
  motions = times(unit, modes.vectors) * std::sqrt(isotropic.weight);
}

double noiseOf(std::vector<double> distances) {
  constexpr double share = 0.35;
  constexpr double itsHalfNormalQuantile = 0.454;
  return quantileOf(std::move(distances), share) / itsHalfNormalQuantile;
}

Twist Relaxation::apply(const Twist& step, const NormalEquations& equations, bool isActive) {
  constexpr double recovery = 1.25;
  const bool turnsBack = isActive && step.dot(equations.wholeHessian() * m_previous) < 0;
  m_factor = turnsBack ? m_factor / 2 : std::min(1.0, recovery * m_factor);
  m_previous = m_factor * step;
  return m_previous;
}

} // namespace transformfit
