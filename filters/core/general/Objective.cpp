#include "core/general/Objective.h"

#include "core/solvers/LinearAlgebra.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// The derivative of the objective by each prior's quantity. For a tight one that is the force
/// which balances the rest, as its own gap says little until the end.
VectorXd forcesOf(const Linearised& gaps, const VectorXd& precisions, const Directions& directions,
                  const VectorXd& dataGradient) {
  VectorXd forces = gaps.values.cwiseProduct(precisions.cwiseAbs2());
  for (const int prior : directions.tight) {
    forces[prior] = 0;
  }
  for (auto column = static_cast<int>(directions.tight.size()) - 1; column >= 0; --column) {
    const int prior = directions.tight[column];
    const VectorXd direction = directions.basis.col(column);
    const VectorXd rest = dataGradient + gaps.slopes.transpose() * forces;
    forces[prior] = -rest.dot(direction) / gaps.slopes.row(prior).dot(direction);
  }
  return forces;
}

/// The first derivatives of the objective at one place.
struct Slopes {
  Directions directions;
  VectorXd precisions;
  VectorXd byEntries;
  VectorXd ofData; ///< by the parameters, without the priors
  VectorXd byPriors;

  Slopes(const Objective& objective, const Parameters& at, const Linearised& gaps, double variance)
      : directions(objective.priors.directionsAt(at, gaps)),
        precisions(objective.priors.precisions(at, gaps)),
        byEntries(objective.form.movedTo(at.map()).gradient / -variance),
        ofData(at.directions().transpose() * byEntries),
        byPriors(forcesOf(gaps, precisions, directions, ofData)) {}
};

/// Without this a fit with large residuals, such as a rigid one between two units, would creep.
MatrixXd curvature(const Priors& priors, const Parameters& at, const Slopes& slopes) {
  const int count = at.count();
  MatrixXd result = MatrixXd::Zero(count, count);
  if (!at.model().hasRotation() && at.model().family != Family::Projective) {
    return result;
  }
  const auto gradientAt = [&](const Parameters& near) -> VectorXd {
    return near.directions().transpose() * slopes.byEntries +
           priors.gapsAt(near).slopes.transpose() * slopes.byPriors;
  };
  constexpr double nudge = 1e-7;
  const VectorXd here = gradientAt(at);
  for (int i = at.model().hasRotation() ? at.model().dimension : 0; i < count; ++i) {
    result.col(i) = (gradientAt(at.movedBy(nudge * VectorXd::Unit(count, i))) - here) / nudge;
  }
  return (result + result.transpose()) / 2;
}

struct Step {
  VectorXd change;
  double gain = 0; ///< twice the expected fall of the objective
};

Step newtonStep(const Objective& objective, const Parameters& at, const Linearised& gaps,
                double variance) {
  const Slopes slopes(objective, at, gaps, variance);
  const MatrixXd free = slopes.directions.unlocked();
  if (free.cols() == 0) {
    return {VectorXd::Zero(at.count()), 0};
  }
  const MatrixXd entries = at.directions();
  const MatrixXd data = entries.transpose() * MatrixXd(objective.form.information) * entries;
  const MatrixXd pulls = slopes.precisions.asDiagonal() * (gaps.slopes * free);
  const MatrixXd bends = curvature(objective.priors, at, slopes);

  const MatrixXd stiffness = free.transpose() * data * free / variance + pulls.transpose() * pulls;
  const VectorXd gradient =
      free.transpose() * slopes.ofData +
      pulls.transpose() * VectorXd(gaps.values.cwiseProduct(slopes.precisions));
  const double faintest = 1e-12 * data.diagonal().maxCoeff() / variance;
  const VectorXd units = (stiffness.diagonal().array().abs() + faintest).rsqrt();
  const MatrixXd hessian = stiffness + free.transpose() * bends * free;
  const Eigensystem axes = symmetricEigensystem(units.asDiagonal() * hessian * units.asDiagonal());
  // The size of a negative curvature still says how far to go downhill.
  const VectorXd inverses = axes.values.unaryExpr(
      [](double value) { return std::abs(value) > 1e-14 ? 1 / std::abs(value) : 0; });
  const VectorXd along = axes.vectors.transpose() * VectorXd(units.cwiseProduct(gradient));
  const VectorXd scaled = axes.vectors * VectorXd(inverses.cwiseProduct(along));
  return {free * VectorXd(-units.cwiseProduct(scaled)), along.dot(inverses.cwiseProduct(along))};
}

} // namespace

MatrixXd bendsAt(const Objective& objective, const Parameters& at, double variance) {
  const Linearised gaps = objective.priors.gapsAt(at);
  return curvature(objective.priors, at, {objective, at, gaps, variance});
}

double Objective::varianceAt(const Map& map) const {
  return noiseLevel > 0 ? square(noiseLevel) : (form.errorAt(map) + leastError) / coordinateCount;
}

double Objective::costOfPriors(const Parameters& parameters) const {
  const Linearised gaps = priors.gapsAt(parameters);
  return gaps.values.cwiseProduct(priors.precisions(parameters, gaps)).squaredNorm() / 2;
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
    // The logarithm lies under its tangent, so what is downhill at this variance is downhill.
    const double variance = objective.varianceAt(at->map());
    const ErrorForm here = objective.form.movedTo(at->map());
    const auto costAt = [&](const Parameters& other) {
      return here.riseTo(other.map()) / (2 * variance) + objective.costOfPriors(other);
    };
    const Linearised gaps = priors.gapsAt(*at);
    const Step step = newtonStep(objective, *at, gaps, variance);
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
      next = priors.after(*at, gaps, change);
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
