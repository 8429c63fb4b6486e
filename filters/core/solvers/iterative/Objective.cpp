#include "core/solvers/iterative/Objective.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The derivative of the objective by each prior's quantity. For a lock or a tight prior it is the
/// Lagrange multiplier, since its own residual is too small to give it.
VectorXd multipliersOf(const Linearised& priorResiduals, const VectorXd& precisions,
                       const Directions& directions, const VectorXd& dataGradient) {
  VectorXd multipliers = priorResiduals.values.cwiseProduct(precisions.cwiseAbs2());
  for (const int prior : directions.tight) {
    multipliers[prior] = 0;
  }
  for (auto column = static_cast<int>(directions.tight.size()) - 1; column >= 0; --column) {
    const int prior = directions.tight[column];
    const VectorXd direction = directions.basis.col(column);
    const VectorXd rest = dataGradient + transposeTimes(priorResiduals.slopes, multipliers);
    multipliers[prior] = -rest.dot(direction) / priorResiduals.slopes.row(prior).dot(direction);
  }
  return multipliers;
}

/// The first derivatives of the objective at one place.
struct Gradients {
  Directions directions;
  VectorXd precisions;
  VectorXd byEntries;
  VectorXd ofData; ///< by the parameters, without the priors
  VectorXd byPriors;

  Gradients(const Objective& objective, const Parameters& at, const Linearised& priorResiduals,
            double variance)
      : directions(objective.priors.directionsAt(at, priorResiduals)),
        precisions(objective.priors.precisions(at, priorResiduals)),
        byEntries(objective.form.movedTo(at.map()).gradient / -variance),
        ofData(transposeTimes(at.directions(), byEntries)),
        byPriors(multipliersOf(priorResiduals, precisions, directions, ofData)) {}
};

/// The part of the Hessian that Gauss-Newton leaves out, by finite differences. Without it a fit
/// with large residuals, such as a rigid one between two units, converges slowly.
MatrixXd secondOrderTerms(const Priors& priors, const Parameters& at, const Gradients& gradients) {
  const int count = at.count();
  MatrixXd result = MatrixXd::Zero(count, count);
  if (!at.model().hasRotation() && at.model().family != Family::Projective) {
    return result;
  }
  const auto gradientAt = [&](const Parameters& near) -> VectorXd {
    return transposeTimes(near.directions(), gradients.byEntries) +
           transposeTimes(priors.gapsAt(near).slopes, gradients.byPriors);
  };
  constexpr double finiteStep = 1e-7;
  const VectorXd here = gradientAt(at);
  for (int i = at.model().hasRotation() ? at.model().dimension : 0; i < count; ++i) {
    result.col(i) =
        (gradientAt(at.movedBy(finiteStep * VectorXd::Unit(count, i))) - here) / finiteStep;
  }
  return (result + result.transpose()) / 2;
}

struct Step {
  VectorXd change;
  double gain = 0; ///< twice the expected fall of the objective
};

Step newtonStep(const Objective& objective, const Parameters& at, const Linearised& priorResiduals,
                double variance) {
  const Gradients gradients(objective, at, priorResiduals, variance);
  const MatrixXd free = gradients.directions.unlocked();
  if (free.cols() == 0) {
    return {VectorXd::Zero(at.count()), 0};
  }
  const MatrixXd information = restricted(objective.form.information, at.directions());
  const MatrixXd priorJacobian =
      gradients.precisions.asDiagonal() * times(priorResiduals.slopes, free);
  const MatrixXd secondOrder = secondOrderTerms(objective.priors, at, gradients);

  const MatrixXd gaussNewton =
      restricted(information, free) / variance + transposeTimes(priorJacobian, priorJacobian);
  const VectorXd gradient =
      transposeTimes(free, gradients.ofData) +
      transposeTimes(priorJacobian, priorResiduals.values.cwiseProduct(gradients.precisions));
  const double faintest = 1e-12 * information.diagonal().maxCoeff() / variance;
  const VectorXd units = (gaussNewton.diagonal().array().abs() + faintest).rsqrt();
  const MatrixXd hessian = gaussNewton + restricted(secondOrder, free);
  const Eigensystem axes = symmetricEigensystem(units.asDiagonal() * hessian * units.asDiagonal());
  // The size of a negative curvature still says how far to go downhill.
  const VectorXd inverses = axes.values.unaryExpr(
      [](double value) { return std::abs(value) > 1e-14 ? 1 / std::abs(value) : 0; });
  const VectorXd along = transposeTimes(axes.vectors, units.cwiseProduct(gradient));
  const VectorXd scaled = times(axes.vectors, inverses.cwiseProduct(along));
  return {times(free, -units.cwiseProduct(scaled)), along.dot(inverses.cwiseProduct(along))};
}

} // namespace

MatrixXd secondOrderHessian(const Objective& objective, const Parameters& at, double variance) {
  const Linearised priorResiduals = objective.priors.gapsAt(at);
  return secondOrderTerms(objective.priors, at, {objective, at, priorResiduals, variance});
}

double Objective::varianceAt(const Map& map) const {
  return noiseLevel > 0 ? square(noiseLevel) : (form.errorAt(map) + leastError) / coordinateCount;
}

double Objective::costOfPriors(const Parameters& parameters) const {
  const Linearised priorResiduals = priors.gapsAt(parameters);
  return priorResiduals.values.cwiseProduct(priors.precisions(parameters, priorResiduals))
             .squaredNorm() /
         2;
}

double Objective::operator()(const Parameters& parameters) const {
  const double error = form.errorAt(parameters.map());
  return costOfPriors(parameters) + (noiseLevel > 0
                                         ? error / (2 * square(noiseLevel))
                                         : coordinateCount / 2 * std::log(error + leastError));
}

std::optional<Parameters> minimise(const Objective& objective, const Parameters& start,
                                   int stepLimit) {
  constexpr int halvingLimit = 25;
  const Priors& priors = objective.priors;
  std::optional<Parameters> at = priors.held(start, priors.gapsAt(start).values);
  double lastLength = infinity;
  for (int round = 0; at && round < stepLimit; ++round) {
    // The logarithm is concave, so a step that lowers the cost at this fixed variance also lowers
    // the objective (majorise-minimise).
    const double variance = objective.varianceAt(at->map());
    const ErrorForm here = objective.form.movedTo(at->map());
    const auto costAt = [&](const Parameters& other) {
      return here.riseTo(other.map()) / (2 * variance) + objective.costOfPriors(other);
    };
    const Linearised priorResiduals = priors.gapsAt(*at);
    const Step step = newtonStep(objective, *at, priorResiduals, variance);
    VectorXd change = at->limited(step.change);
    const double length = change.norm();
    // Rounding hides the gain of the last steps, so they count while they shrink.
    const bool isPolishing = length < 1e-6 && (step.gain < 1e-4 || length < 1e-10);
    if (!(length > 1e-16) || (isPolishing && length > 0.99 * lastLength)) {
      break;
    }
    const double cost = costAt(*at);
    std::optional<Parameters> next;
    for (int halving = 0; !next && halving < halvingLimit; ++halving, change /= 2) {
      next = priors.after(*at, priorResiduals, change);
      if (next && !isPolishing && !(costAt(*next) < cost)) {
        next.reset();
      }
    }
    if (!next) {
      break;
    }
    at = next;
    lastLength = length;
    const Vector3 shrinkage = at->factors().scales.cwiseQuotient(start.factors().scales);
    if (length < 1e-14 || (shrinkage.minCoeff() < 1e-9 && priors.size() == 0)) {
      break;
    }
  }
  return at;
}

} // namespace transformfit
