#include "core/solvers/iterative/Convergence.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/solvers/Damping.h"

namespace transformfit {
namespace {

/// Noise in the source widens its scatter, and so inflates J'WJ = H by B. This is the inverse of
/// the sandwich covariance (H - B)^-1 H (H - B)^-1, which corrects for that.
EntryMatrix correctedInformation(const IterativeProblem& problem, const MeasuredForm& form) {
  const double spare = problem.moments.coordinateCount() - problem.model.parameterCount;
  const double known = square(problem.assumptions.noiseLevel);
  const double variance = known > 0 ? known : form.error / std::max(1.0, spare);
  const Eigen::MatrixXd entries = Parameters(findModel(problem.model.dimension, Family::Affine),
                                             form.map, problem.moments.radius(), {})
                                      .directions();
  const Eigen::MatrixXd corrected = times(form.information - variance * form.blur, entries);
  return propagated(pseudoInverse(restricted(form.information, entries)), corrected);
}

} // namespace

IterativeSolution converge(const IterativeProblem& problem, const Parameters& start) {
  const double ratio = problem.assumptions.noiseRatio;
  const bool isExact = ratio == 0 && problem.model.family != Family::Projective;
  const auto onLocks = problem.priors.held(start, problem.priors.gapsAt(start).values);
  if (!onLocks) {
    throw problem.impossibleLocks();
  }
  Parameters at = *onLocks;
  MeasuredForm form = problem.measure(at, ratio);
  Damping damping(1e-4);
  double lastMovement = infinity;
  bool hasConverged = false;
  for (int pass = 0; pass < problem.stepLimit && std::isfinite(form.error); ++pass) {
    const Objective objective = problem.objectiveOf(form, at);
    Objective trial = objective;
    trial.form.information.diagonal() *= 1 + damping.share();
    const Parameters next = minimise(trial, at, problem.stepLimit).value_or(at);
    // The sum of squared distances by which the step moves the fitted points.
    const EntryVector change = toEntries(next.map().centred - at.map().centred);
    const double movement = change.dot(form.information.lazyProduct(change));
    const bool isSmall = movement < 1e-10 * form.error + objective.leastError;
    hasConverged = movement <= 1e-26 * problem.moments.totalSquares() ||
                   (isSmall && movement > 0.99 * lastMovement) ||
                   (isExact && movement < 0.5 * form.error);
    if (hasConverged) {
      static_cast<ErrorForm&>(form) = form.movedTo(next.map());
      at = next;
      break;
    }
    const MeasuredForm nextForm = problem.measure(next, ratio);
    trial.form = nextForm;
    if (isExact || isSmall || (nextForm.error < infinity && trial(next) < objective(at))) {
      at = next;
      form = nextForm;
      lastMovement = movement;
      damping.relax();
    } else {
      damping.tighten();
    }
  }
  if (ratio > 0) {
    form.information = correctedInformation(problem, form);
  }
  IterativeSolution solution{problem.moments,
                             at,
                             problem.objectiveOf(form, at),
                             ratio > 0 ? form.squaredDistances : form.error,
                             {}};
  if (!hasConverged) {
    solution.warnings.emplace_back("The fit did not converge. Check the pairs and the Priors, or "
                                   "choose a simpler Transformation.");
  }
  return solution;
}

} // namespace transformfit
