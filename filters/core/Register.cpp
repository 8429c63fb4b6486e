#include "core/Register.h"

#include "core/apply/Move.h"
#include "core/base/Distributions.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/registration/deform/Deformation.h"
#include "core/registration/deform/EuclideanStart.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Doubt.h"
#include "core/registration/judge/Verdict.h"
#include "core/registration/search/Measuring.h"
#include "core/registration/search/Variations.h"
#include "core/statistics/Wording.h"

namespace transformfit {
namespace {

void checkOptions(const RegistrationOptions& options) {
  if (!options.bends && options.family > Family::Affine) {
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
  if (options.knownScale != 0 &&
      !(options.knownScale > 1 / largestScale && options.knownScale < largestScale)) {
    throw Error(
        "KnownScale is " + formatNumber(options.knownScale) +
        ". Set it to the positive factor that gives the Input the Target's units, such as "
        "1000 from metres to millimetres, or to 0 to have it found. For a mirror image, use "
        "AllowMirror.");
  }
}

void inferErrors(const Attempt& attempt, double confidenceLevel, Registration& result) {
  const Problem& problem = attempt.problem();
  const PoseErrors errors = attempt.errors();
  const Eigen::MatrixXd jacobian = attempt.entryJacobian();
  const EntryMatrix held = propagated(errors.held, jacobian);
  const double factor = std::abs(normalQuantile((1 - confidenceLevel) / 2));
  result.freeCovariance = propagated(errors.free, jacobian);
  result.freeMotions = errors.freeCount;
  result.inference = infer(result.description, held + result.freeCovariance, factor);
  if (errors.freeCount == 0) {
    return;
  }
  // Noise mixes a little of a free motion into all estimates. Beyond this share, it decides them.
  constexpr double decidingShare = 0.03;
  const Eigen::MatrixXd any = times(jacobian, freeMotions(problem.model)) *
                              (attempt.found().pose.scale * problem.shape.radius);
  const Inference ofAny = infer(result.description, timesTranspose(any, any), factor);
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
  result.groundShare = 1 - static_cast<double>(attempt.problem().sample.size()) /
                               static_cast<double>(datasets.points().size());
  if (attempt.diagnosis().isSymmetric) {
    result.symmetricInput = datasets.isSwapped() ? "Input" : "Target";
  }
  if (const auto& pairing = attempt.alignment().pairing) {
    for (const auto& [from, to] : pairing->pairs) {
      result.partners.push_back(
          {datasets.unmovedSample()[from], datasets.target().cloud().points()[to]});
    }
  }
}

/// Clears the doubts about a rigid start that were only those of a loose fit.
Diagnosis explainedBy(const Deformation& deformation, const Registration& result, Diagnosis found) {
  // Any two surfaces can be made to touch, but unrelated ones only by a large bend.
  constexpr double modestBend = 0.15;
  // Unlike a spline, an affine map comes this close only from the right pose.
  constexpr double closeShare = 0.1;
  const bool isClose = !result.warp && result.rmse < closeShare * result.matchDistance;
  if (deformation.isNeeded && result.overlap > wholeOverlap &&
      (isClose || deformation.relativeBend < modestBend)) {
    found.isWeak = found.keepsStart = found.isUncertain = false;
    if (isClose || found.furthestRival < furthestStay) { // within the reach of the bend
      found.furthestRival = 0;
    }
    // A spline can slide on any shape, so that is worth a word only for a matrix.
    found.slidingMotions = !result.warp && deformation.canSlide ? found.slidingMotions : 0;
  }
  return found;
}

void addVerdict(const Diagnosis& diagnosis, const Alternatives& alternatives,
                const RegistrationOptions& options, Registration& result) {
  const std::string doubt = doubtAbout(diagnosis, alternatives,
                                       {result.overlap / (1 - result.groundShare),
                                        result.matchDistance, result.iterations, result.converged},
                                       options);
  result.isDoubtful = !doubt.empty();
  if (result.isDoubtful) {
    result.warnings.push_back(doubt);
  }
}

Registration registerDeforming(CloudPair clouds, const RegistrationOptions& given) {
  Executor& executor = *clouds.executor;
  const RegistrationOptions options = withBentStartAsWarp(given);
  checkOptions(options);
  const Model& model = findModel(clouds.dimension, Family::Euclidean);
  Registration result;

  executor.beginStage(0.1);
  const Datasets datasets(std::move(clouds), model, options, result.warnings);

  // A rigid ICP would only draw the Input away from a start that is bent already, or from picks.
  executor.beginStage(0.4);
  Choice start;
  const std::unique_ptr<Attempt>& best = start.attempt;
  if (options.initialWarp || !options.constraints.empty()) {
    datasets.surface().buildExact();
  } else {
    start = startOfDeformation(datasets, options);
  }

  executor.beginStage(0.85);
  const Deformation deformation =
      deform(datasets, options, best ? best->targetFromInput() : datasets.start().map,
             best && best->diagnosis().slidingMotions > 0);
  if (deformation.isFromPlacement) {
    start = {};
  }
  const Map& euclidean = deformation.euclidean;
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
  // A bend can lay anything near, so it is judged closely. But its figures must compare with those
  // of the Euclidean registration.
  const double usual = options.maximumDistance > 0 ? 0 : matchDistanceAt(datasets, euclidean);
  const bool reportsClose = usual <= deformation.matchDistance;
  const Measures close =
      measure(datasets, deformation.motion, deformation.matchDistance, reportsClose);
  if (close.ofFit.matched < model.minimumPairs) {
    throw noMatches(deformation.matchDistance);
  }
  report(close, result);
  Diagnosis ofGivenStart;
  ofGivenStart.sharedArea = result.overlap;
  ofGivenStart.slidingMotions = !warp && deformation.canSlide ? 1 : 0;
  addVerdict(best ? explainedBy(deformation, result, best->diagnosis()) : ofGivenStart,
             start.alternatives, options, result);
  if (!reportsClose) {
    report(measure(datasets, deformation.motion, usual, true), result);
  }
  return result;
}

} // namespace

Registration registerClouds(CloudPair clouds, const RegistrationOptions& options) {
  if (options.deforms()) {
    return registerDeforming(std::move(clouds), options);
  }
  Executor& executor = *clouds.executor;
  checkOptions(options);
  const Model& model = findModel(clouds.dimension, options.family, options.axis);
  Registration result;

  executor.beginStage(0.2);
  std::optional<DatumFaces> datums = clouds.datums;
  const Datasets datasets(std::move(clouds), model, options, result.warnings);

  executor.beginStage(0.8);
  const auto [best, units, alternatives] = bestAttempt(datasets, model, options);
  if (datums) {
    result.datums = best->alignOn(std::move(*datums));
  }
  const Model& whole = units ? findModel(model.dimension, Family::Euclidean, model.axis)
                             : *datasets.start().wholeModel;
  result.description =
      describe(whole, best->targetFromInput(), Shape(datasets.inputMoments()).centre);
  if (units || (options.givenScale() != 1 && model.family < Family::Euclidean &&
                whole.family == Family::Euclidean && result.description.rotation &&
                std::abs(result.description.rotation->scale / options.givenScale() - 1) < 1e-9)) {
    result.conversion = {&model, units ? units->factor : options.knownScale,
                         units ? units->clause() : ""};
  }
  inferErrors(*best, options.confidenceLevel, result);

  executor.beginStage(0.95);
  moveInput(datasets, result);
  const Measures measures = measure(datasets, *best, options.maximumDistance);
  if (measures.ofFit.matched < model.minimumPairs && !best->diagnosis().keepsStart) {
    throw alternatives.explaining(noMatches(best->problem().maximumDistance));
  }
  report(measures, result);
  report(datasets, *best, result);
  addVerdict(best->diagnosis(), alternatives, options, result);
  return result;
}

std::string summarise(const Registration& registration) {
  const auto& conversion = registration.conversion;
  std::vector<std::string> lines;
  if (conversion && !conversion->units.empty()) {
    lines.push_back("Scaled by " + formatNumber(conversion->factor, 7) + ": they fit only if " +
                    conversion->units);
  }
  const Model& model = conversion ? *conversion->model : *registration.description.model;
  const auto paired = static_cast<std::int64_t>(registration.partners.size());
  lines.push_back((registration.warp ? registration.warp->name() : model.name) + " registration, " +
                  (paired > 0
                       ? counted(paired, "point") + " paired"
                       : (registration.converged ? "converged in " : "not converged after ") +
                             counted(registration.iterations, "iteration")));
  std::vector<std::string> motion =
      describeMotion(registration.description, registration.inference.estimates);
  if (conversion) {
    motion.front() = "Scale " + formatNumber(conversion->factor, 7) +
                     (conversion->units.empty() ? ", as given" : ", between those units");
  }
  append(lines, motion);
  int unfixed = model.parameterCount;
  for (const DatumFit& datum : registration.datums) {
    lines.push_back(summarise(datum));
    unfixed -= datum.shifts + datum.turns;
  }
  if (unfixed > 0 && !registration.datums.empty()) {
    lines.push_back("The best fit decides " + counted(unfixed, "more motion"));
  }
  if (const auto& bend = registration.bend) {
    const std::string name = registration.warp ? "warp" : "affine map";
    lines.push_back(bend->isNeeded
                        ? "The " + name + " moves the surface by an RMS of " +
                              formatNumber(bend->rms, 3) + " beyond the Euclidean fit"
                        : "The " + name + " is not needed: a Euclidean fit leaves only noise");
  }
  lines.push_back("Overlap " + formatNumber(100 * registration.overlap, 3) + "% within " +
                  formatNumber(registration.matchDistance, 3) + ", RMSE there " +
                  formatNumber(registration.rmse, 4));
  if (registration.groundShare > 0) {
    lines.push_back("A table or floor with " + formatPercent(registration.groundShare) +
                    " of the scan's points was set aside");
  }
  if (registration.freeMotions > 0) {
    lines.push_back("The shape leaves " + counted(registration.freeMotions, "motion") +
                    " free, so some standard errors are infinite");
  }
  if (!registration.symmetricInput.empty()) {
    lines.push_back("The " + registration.symmetricInput +
                    " is symmetric: other poses fit exactly as well, and this one moves the Input "
                    "least");
  }
  return joined(lines, "\n");
}

} // namespace transformfit
