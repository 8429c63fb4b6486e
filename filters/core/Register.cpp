#include "core/Register.h"

#include "core/apply/Move.h"
#include "core/base/Distributions.h"
#include "core/base/Text.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Advice.h"
#include "core/registration/judge/Assessment.h"
#include "core/registration/score/PoseErrors.h"
#include "core/registration/search/Measuring.h"
#include "core/registration/search/Variations.h"

namespace transformfit {
namespace {

const Model& checkedModel(int dimension, const RegistrationOptions& options) {
  if (options.family > Family::Euclidean) {
    throw Error("Clouds without pairs cannot determine an affine or projective map. Set "
                "Transformation to Rigid, Translation or Euclidean.");
  }
  if (!(options.maximumDistance >= 0)) {
    throw Error("MaximumDistance is " + formatNumber(options.maximumDistance) +
                ". Set it to a positive distance, or to 0 to have it estimated.");
  }
  constexpr double largestScale = 1e30;
  if (!(options.knownScale > 1 / largestScale && options.knownScale < largestScale)) {
    throw Error("KnownScale is " + formatNumber(options.knownScale) +
                ". Set it to the positive factor that gives the Input the Target's units, such as "
                "1000 from metres to millimetres, or to 1. For a mirror image, use AllowMirror.");
  }
  return findModel(dimension, options.family, options.axis);
}

/// The best pose, which is mirrored only if that is allowed and clearly better. What else would
/// help goes into `advice`.
std::unique_ptr<Attempt> search(const Datasets& datasets, const Model& model,
                                const RegistrationOptions& options, Warnings& advice) {
  std::unique_ptr<Attempt> best = conclusiveWithoutGround(datasets, model, options);
  try {
    best = best ? std::move(best)
                : std::make_unique<Attempt>(datasets, model, options, Map{model.dimension});
  } catch (const Error& error) {
    const auto onSizes = adviceOnSizes(datasets, model, options, nullptr);
    throw onSizes ? Error(error.what() + (" " + *onSizes)) : error;
  }
  if (options.allowsMirror) {
    if (std::unique_ptr<Attempt> mirrored = betterMirrored(datasets, options, *best)) {
      best = std::move(mirrored);
    }
  }
  const IcpResult& found = best->found();
  if (const auto onSizes = adviceOnSizes(datasets, model, options, best.get())) {
    advice.push_back(*onSizes);
  } else if (!options.allowsMirror && options.searches() &&
             (found.isImperfect || found.isWeak || found.sharedArea < smallOverlap)) {
    if (const auto mirrored = betterMirrored(datasets, options, *best);
        mirrored && !mirrored->found().isWeak) {
      advice.emplace_back(
          "The Input seems to be a mirror image of the Target, as a left bone is of "
          "a right one: mirrored, it fits far better. Turn AllowMirror on.");
    }
  }
  return best;
}

void inferErrors(const Attempt& attempt, double confidenceLevel, Registration& result) {
  const Problem& problem = attempt.problem();
  const PoseErrors errors = errorsOf(attempt.found(), problem.model, problem.shape.radius);
  const Eigen::MatrixXd jacobian = attempt.entryJacobian();
  const EntryMatrix held = jacobian * errors.held * jacobian.transpose();
  const double factor = std::abs(normalQuantile((1 - confidenceLevel) / 2));
  result.freeCovariance = jacobian * errors.free * jacobian.transpose();
  result.freeMotions = errors.freeCount;
  result.inference = infer(result.description, held + result.freeCovariance, factor);
  if (errors.freeCount == 0) {
    return;
  }
  // Noise mixes a little of a free motion into all estimates. Beyond this share, it decides them.
  constexpr double decidingShare = 0.03;
  const Eigen::MatrixXd any =
      jacobian * freeMotions(problem.model) * attempt.found().pose.scale * problem.shape.radius;
  const Inference ofAny = infer(result.description, any * any.transpose(), factor);
  const Inference ofFree = infer(result.description, result.freeCovariance, factor);
  for (const auto list : {&Inference::estimates, &Inference::eulerAngles}) {
    for (std::size_t i = 0; i < (ofFree.*list).size(); ++i) {
      if ((ofFree.*list)[i].standardError > decidingShare * (ofAny.*list)[i].standardError) {
        Estimate& estimate = (result.inference.*list)[i];
        estimate = {estimate.name, estimate.value, infinity, -infinity, infinity};
      }
    }
  }
}

void moveInput(const Datasets& datasets, Registration& result) {
  std::vector<MovingPoints> moving;
  moving.reserve(datasets.outputs().size());
  for (std::size_t i = 0; i < datasets.outputs().size(); ++i) {
    moving.push_back({datasets.input()[i].points, datasets.outputs()[i].moved});
  }
  movePoints(datasets.executor(), moving, result.description.map).warn(false, result.warnings);
}

void report(const Datasets& datasets, const Attempt& attempt, const Measures& measures,
            Registration& result) {
  result.iterations = attempt.found().iterations;
  result.converged = attempt.found().converged;
  result.matchDistance = measures.matchDistance;
  result.matchedCount = measures.matchedCount;
  result.overlap = measures.overlap;
  result.rmse = std::sqrt(measures.ofFit.squares / static_cast<double>(measures.ofFit.matched));
  result.maximumResidual = std::sqrt(measures.ofFit.largestSquare);
  if (attempt.found().isSymmetric) {
    result.symmetricInput = datasets.isSwapped() ? "Input" : "Target";
  }
  if (const auto& pairing = attempt.alignment().pairing) {
    for (const auto& [from, to] : pairing->pairs) {
      result.partners.push_back(
          {datasets.unmovedSample()[from], datasets.target().cloud().points()[to]});
    }
  }
}

} // namespace

Registration registerClouds(CloudPair clouds, const RegistrationOptions& options) {
  Executor& executor = *clouds.executor;
  const Model& model = checkedModel(clouds.dimension, options);
  Registration result;

  executor.beginStage(0.2);
  const Datasets datasets(std::move(clouds), model, options, result.warnings);

  executor.beginStage(0.6);
  Warnings advice;
  const std::unique_ptr<Attempt> best = search(datasets, model, options, advice);

  executor.beginStage(0.8);
  best->polish();
  result.description = describe(*datasets.start().wholeModel, best->targetFromInput(),
                                Shape(datasets.inputMoments()).centre);
  inferErrors(*best, options.confidenceLevel, result);

  executor.beginStage(0.95);
  moveInput(datasets, result);
  const Measures measures = measure(datasets, *best, options.maximumDistance);
  if (measures.ofFit.matched < model.minimumPairs) {
    const Error error = noMatches(best->problem().maximumDistance);
    throw advice.empty() ? error : Error(error.what() + (" " + advice.front()));
  }
  report(datasets, *best, measures, result);

  IcpResult found = best->found();
  found.betterScale.reset(); // The advice has it in the user's terms.
  append(result.warnings, advice);
  append(result.warnings,
         Assessment(best->problem(), found).doubts(result.overlap, result.matchDistance));
  return result;
}

} // namespace transformfit
