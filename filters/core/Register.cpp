#include "core/Register.h"

#include "core/apply/Move.h"
#include "core/base/Distributions.h"
#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/registration/deform/Deformation.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Advice.h"
#include "core/registration/judge/Assessment.h"
#include "core/registration/score/PoseErrors.h"
#include "core/registration/search/Measuring.h"
#include "core/registration/search/Variations.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

const Model& checkedModel(int dimension, const RegistrationOptions& options) {
  if (options.family > Family::Affine) {
    throw Error("Clouds without pairs cannot determine this kind of map. Set Transformation to "
                "Rigid, Translation, Euclidean, Affine or Thin Plate.");
  }
  constexpr double widestStiffness = 1e6;
  if (options.bends &&
      !(options.stiffness >= 1 / widestStiffness && options.stiffness <= widestStiffness)) {
    throw Error("Stiffness is " + formatNumber(options.stiffness) +
                ". Set it to a factor from 1e-6 to 1e6, or to 1 for what the data ask for.");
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
  movePoints(datasets.executor(), moving, result.motion()).warn(false, result.warnings);
}

void report(const Measures& measures, Registration& result) {
  result.matchDistance = measures.matchDistance;
  result.matchedCount = measures.matchedCount;
  result.overlap = measures.overlap;
  result.rmse = std::sqrt(measures.ofFit.squares / static_cast<double>(measures.ofFit.matched));
  result.maximumResidual = std::sqrt(measures.ofFit.largestSquare);
}

void report(const Datasets& datasets, const Attempt& attempt, Registration& result) {
  result.iterations = attempt.found().iterations;
  result.converged = attempt.found().converged;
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

/// With `isExplained`, a deformation has shown why the rigid surfaces agree only loosely.
Warnings doubtsAbout(const Attempt& attempt, const Registration& result, bool isExplained = false) {
  IcpResult found = attempt.found();
  found.betterScale.reset(); // The advice has it in the user's terms.
  found.isWeak = found.isWeak && !isExplained;
  found.slidingMotions = isExplained ? 0 : found.slidingMotions;
  // Unlike a spline, an affine map comes this close only from the right pose.
  constexpr double closeShare = 0.1;
  found.hasRival = found.hasRival && !(isExplained && !result.warp &&
                                       result.rmse < closeShare * result.matchDistance);
  found.converged = result.converged;
  found.iterations = result.iterations;
  return Assessment(attempt.problem(), found).doubts(result.overlap, result.matchDistance);
}

/// The Euclidean registration that an affine map or a spline starts with. An initial fit that is
/// no Euclidean map is a start for them as it is.
RegistrationOptions ofEuclideanStage(RegistrationOptions options) {
  options.family = Family::Euclidean;
  options.axis = Axis::Any;
  if (const std::optional<Map>& fit = options.initialFit) {
    const Eigen::MatrixXd linear = fit->centred.topLeftCorner(fit->dimension, fit->dimension);
    constexpr double rounding = 1e-5;
    if (fit->hasPerspective() || inverseCondition(linear.transpose() * linear) < 1 - rounding) {
      options.initialWarp = *fit;
      options.initialFit.reset();
    } else {
      options.allowsMirror = linear.determinant() < 0;
    }
  }
  return options;
}

/// On a plain shape such as a panel, a free scale shrinks the Input, or takes a change of curvature
/// for one of size. There the start is rigid.
std::unique_ptr<Attempt> startOfDeformation(const Datasets& datasets, const Model& model,
                                            RegistrationOptions options, Warnings& warnings) {
  constexpr double sameSize = 1.15;
  const auto polished = [&](const Model& chosen, Warnings& advice) {
    std::unique_ptr<Attempt> attempt = search(datasets, chosen, options, advice);
    attempt->polish();
    return attempt;
  };
  std::unique_ptr<Attempt> scaled;
  std::string failure;
  try {
    scaled = polished(model, warnings);
    if (scaled->found().slidingMotions == 0) {
      return scaled;
    }
  } catch (const Error& error) {
    failure = error.what();
  }
  options.suggestsScale = false;
  try {
    Warnings unused;
    std::unique_ptr<Attempt> rigid = polished(findModel(model.dimension, Family::Rigid), unused);
    const double ratio = rigid->problem().shape.radius / datasets.surface().shape().radius;
    if (!scaled || !rigid->found().isWeak || std::abs(std::log(ratio)) < std::log(sameSize)) {
      return rigid;
    }
  } catch (const Error&) {
    if (!scaled) {
      throw Error(failure);
    }
  }
  return scaled;
}

Registration registerDeforming(CloudPair clouds, const RegistrationOptions& given) {
  Executor& executor = *clouds.executor;
  const RegistrationOptions first = ofEuclideanStage(given);
  RegistrationOptions options = first;
  options.family = given.family;
  const Model& model = checkedModel(clouds.dimension, first);
  Registration result;

  executor.beginStage(0.1);
  const Datasets datasets(std::move(clouds), model, options, result.warnings);

  // A rigid ICP would only draw the Input away from a start that is bent already, or from picks.
  executor.beginStage(0.4);
  std::unique_ptr<Attempt> best;
  if (options.initialWarp || !options.constraints.empty()) {
    datasets.surface().buildExact();
  } else {
    best = startOfDeformation(datasets, model, first, result.warnings);
  }
  const Map euclidean = best ? best->targetFromInput() : datasets.start().map;

  executor.beginStage(0.85);
  const Deformation deformation =
      deform(datasets, options, euclidean, best && best->found().slidingMotions > 0);
  const Warp* warp = deformation.motion.warp();
  result.warp = warp ? std::make_shared<const Warp>(*warp) : nullptr;
  result.description =
      describe(warp ? model : findModel(model.dimension, Family::Affine),
               warp ? euclidean : deformation.motion.map(), Shape(datasets.inputMoments()).centre);
  result.bend = {euclidean, deformation.rmsBend, deformation.isNeeded};
  result.iterations = deformation.iterations;
  result.converged = deformation.converged;

  executor.beginStage(0.95);
  moveInput(datasets, result);
  const Measures measures = measure(datasets, deformation.motion, deformation.matchDistance);
  if (measures.ofFit.matched < model.minimumPairs) {
    throw noMatches(deformation.matchDistance);
  }
  report(measures, result);
  if (best) {
    // Any two surfaces can be made to touch, but unrelated ones only by a large bend.
    constexpr double wholeOverlap = 0.75;
    constexpr double modestBend = 0.15;
    append(result.warnings, doubtsAbout(*best, result,
                                        deformation.isNeeded && result.overlap > wholeOverlap &&
                                            deformation.relativeBend < modestBend));
  } else if (result.overlap < smallOverlap) {
    result.warnings.push_back(
        "The overlap is small: " + formatPercent(result.overlap) +
        " of the Input lies on the Target, so the start may be wrong. Check it.");
  }
  return result;
}

} // namespace

Registration registerClouds(CloudPair clouds, const RegistrationOptions& options) {
  if (options.deforms()) {
    return registerDeforming(std::move(clouds), options);
  }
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
  report(measures, result);
  report(datasets, *best, result);
  append(result.warnings, advice);
  append(result.warnings, doubtsAbout(*best, result));
  return result;
}

} // namespace transformfit
