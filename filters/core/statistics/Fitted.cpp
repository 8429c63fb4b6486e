#include "core/statistics/Fitted.h"

#include "core/base/Distributions.h"
#include "core/base/Products.h"
#include "core/statistics/Posterior.h"

namespace transformfit {
namespace {

Estimate* findEstimate(Inference& inference, const std::string& name) {
  for (std::vector<Estimate>* estimates : {&inference.estimates, &inference.eulerAngles}) {
    for (Estimate& estimate : *estimates) {
      if (estimate.name == name) {
        return &estimate;
      }
    }
  }
  return nullptr;
}

/// Angles that priors name are the solver's own, which stay apart where the matrix merges them.
void takeOwnAngles(const IterativeSolution& solution, const Eigen::MatrixXd& covariance,
                   Inference& inference) {
  const Model& model = solution.parameters.model();
  if (model.hasFixedAxis() ||
      solution.objective.priors.turning() != Parameters::Turning::ByAngles) {
    return;
  }
  for (int axis = 0; axis < 3; ++axis) {
    Estimate& angle = inference.eulerAngles[axis];
    angle.value = std::remainder(solution.parameters.angles()[axis] * degreesPerRadian, 360.0);
    angle.standardError = degreesPerRadian * std::sqrt(std::abs(covariance(3 + axis, 3 + axis)));
  }
}

Inference inferFromPosterior(const IterativeSolution& solution, const Description& description,
                             const Posterior& posterior, double confidenceLevel) {
  const Eigen::MatrixXd entries = solution.parameters.directions();
  const auto inferFrom = [&](const Eigen::MatrixXd& unitCovariance) {
    const Eigen::MatrixXd covariance = posterior.variance * unitCovariance;
    Inference inference = infer(description, propagated(covariance, entries), 0);
    takeOwnAngles(solution, covariance, inference);
    return inference;
  };
  Inference inference = inferFrom(posterior.unitCovariance);
  Inference ofPairs = inferFrom(posterior.unitCovarianceOfPairs);
  const Priors& priors = solution.objective.priors;
  for (int i = 0; i < priors.size(); ++i) {
    if (Estimate* locked = findEstimate(inference, priors[i].name);
        locked && priors[i].deviation == 0) {
      *locked = {locked->name, priors[i].mean, 0};
    }
  }
  for (std::vector<Estimate>* estimates : {&inference.estimates, &inference.eulerAngles}) {
    for (Estimate& estimate : *estimates) {
      // Only the pairs' share of a variance is itself estimated (Satterthwaite 1946).
      const double ratio =
          estimate.standardError / findEstimate(ofPairs, estimate.name)->standardError;
      const double freedom = solution.objective.noiseLevel > 0 || !(ratio < 1e3)
                                 ? infinity
                                 : posterior.freedom * std::pow(std::max(1.0, ratio), 4);
      const double halfWidth = estimate.standardError * studentFactor(confidenceLevel, freedom);
      estimate.lower = estimate.value - halfWidth;
      estimate.upper = estimate.value + halfWidth;
    }
  }
  return inference;
}

} // namespace

Fitted Fitted::of(const Model& model, const Solution& solution, const Moments& moments,
                  double squaredError, double noiseLevel, double confidenceLevel) {
  Totals totals = Totals::of(model, moments, squaredError);
  totals.noiseLevel = noiseLevel;
  const double normaliser = static_cast<double>(moments.count) / moments.weight;

  Fitted fitted;
  fitted.description = describe(model, solution.map, moments.source.origin);
  fitted.statistics = computeStatistics(totals, moments, model.dimension);
  fitted.influence = Influence::of(model, solution, moments);
  const double variance = square(fitted.statistics.noiseLevel) / normaliser;
  fitted.inference =
      infer(fitted.description, variance * fitted.influence.unitCovariance,
            studentFactor(confidenceLevel, noiseLevel > 0 ? infinity : totals.freedom));
  fitted.form = {solution.map, normaliser * solution.information, EntryVector::Zero(),
                 totals.error};
  fitted.error = squaredError;
  fitted.warnings = solution.warnings;
  return fitted;
}

Fitted Fitted::of(const IterativeSolution& solution, const Assumptions& assumptions,
                  double confidenceLevel) {
  const Model& model = solution.parameters.model();
  const AxisMoments& moments = solution.moments;
  const Posterior posterior(solution);
  const double normaliser = moments.normaliser();

  Fitted fitted;
  fitted.form = solution.objective.form;
  fitted.error = fitted.form.error / normaliser;
  fitted.description = describe(model, solution.map(), moments.pairs.source.origin);
  const bool containsConstant = model.family >= Family::Euclidean && assumptions.priors.empty();
  fitted.statistics =
      computeStatistics({moments.coordinateCount(), posterior.parameterCount(), posterior.freedom,
                         solution.squaredDistances, fitted.form.error, moments.totalSquares(),
                         assumptions.noiseLevel, containsConstant},
                        moments.pairs, model.dimension);
  fitted.inference = inferFromPosterior(solution, fitted.description, posterior, confidenceLevel);

  // Leaving out one of a few pairs can change the mirror, or which minimum is the best.
  const SolverStarts::Width width =
      moments.pairs.count <= 30 ? SolverStarts::Likely : SolverStarts::Given;
  const auto refit = [&model, assumptions, whole = solution.parameters, width](const PairSet& pairs,
                                                                               bool /*withError*/) {
    const IterativeSolution rest = solveIteratively(model, pairs, assumptions, {width, &whole});
    return Influence::Refit{rest.map(), rest.objective.form.error / rest.moments.normaliser()};
  };
  const Eigen::MatrixXd entries = solution.parameters.directions();
  fitted.influence = {solution.map(),
                      normaliser * propagated(posterior.unitCovariance, entries),
                      assumptions.noiseRatio,
                      moments.pairs.count,
                      static_cast<double>(moments.pairs.count) / normaliser,
                      posterior.freedom,
                      refit};

  fitted.warnings = solution.warnings;
  checkPriors(solution, fitted.warnings);
  if (solution.objective.priors.hasSoft() && std::isnan(posterior.variance)) {
    fitted.warnings.emplace_back(
        "With no pair to spare the noise is unknown, so the Priors decide only what the pairs "
        "leave open. Set NoiseLevel to weigh them against the pairs.");
  }
  return fitted;
}

} // namespace transformfit
