#include "core/registration/search/Variations.h"

#include "core/models/Factors.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Advice.h"
#include "core/registration/judge/Verdict.h"

namespace transformfit {
namespace {

std::unique_ptr<Attempt> attemptOrNothing(const Datasets& datasets, const Model& model,
                                          const RegistrationOptions& options, const Map& variation,
                                          const std::optional<Ground>& ground = std::nullopt) {
  try {
    return std::make_unique<Attempt>(datasets, model, options, variation, ground);
  } catch (const Error&) {
    return nullptr;
  }
}

/// Of the factors between common units and the one that a search has `suggested`, that with which
/// the Input fits the Target well.
std::optional<double> fittingFactor(const Datasets& datasets, const Model& model,
                                    RegistrationOptions options, const Vector3& centre,
                                    double ratio, std::optional<double> suggested) {
  constexpr double widestMiss = 4; // Either may be a small part of the other, or have a background.
  std::vector<double> factors;
  for (const double factor : unitFactorsNear(suggested.value_or(ratio) * options.knownScale)) {
    if (std::abs(std::log(factor / options.knownScale / ratio)) < std::log(widestMiss)) {
      factors.push_back(factor / options.knownScale);
    }
  }
  if (suggested) {
    factors.insert(factors.begin() + (factors.empty() ? 0 : 1), *suggested);
  }
  options = {options.family, options.axis, true, std::nullopt, 0, false, options.knownScale, false};
  std::optional<double> best;
  double mostShared = 0;
  for (const double factor : factors) {
    const Vector3 ofPoints = Vector3::Constant(datasets.isSwapped() ? 1 / factor : factor);
    const auto scaled =
        attemptOrNothing(datasets, model, options, scalingAbout(centre, ofPoints, model.dimension));
    if (!scaled || scaled->found().isWeak || scaled->found().slidingMotions > 0) {
      continue;
    }
    const IcpResult& found = scaled->found();
    if (!found.isImperfect && !isDoubtful(found)) {
      return factor;
    }
    if (found.sharedArea > std::max(mostShared, found.isConclusive ? 0 : smallOverlap)) {
      best = factor;
      mostShared = clearlyBetter * found.sharedArea;
    }
  }
  return best;
}

} // namespace

std::unique_ptr<Attempt> conclusiveWithoutGround(const Datasets& datasets, const Model& model,
                                                 const RegistrationOptions& options) {
  // With a free scale, no plane is too wide to be a face.
  if (!datasets.surface().isMesh() || model.dimension == 2 || model.family == Family::Euclidean) {
    return nullptr;
  }
  const std::optional<Ground> ground =
      findGround(datasets.points().points, datasets.surface().meshSurface().mesh());
  auto attempt = ground ? attemptOrNothing(datasets, model, options, Map{}, ground) : nullptr;
  return attempt && attempt->found().isConclusive ? std::move(attempt) : nullptr;
}

std::unique_ptr<Attempt> betterMirrored(const Datasets& datasets,
                                        const RegistrationOptions& options, const Attempt& plain) {
  const Model& model = plain.problem().model;
  if (!model.hasRotation() || options.hasInitialFit()) {
    return nullptr;
  }
  // A search turns any mirror into the others. Without one, each is a start of its own.
  std::vector<int> axes = options.searches() ? mirrorAxesOf(model) : std::vector{0, 1, 2};
  axes.resize(std::min<std::size_t>(axes.size(), model.dimension));
  RegistrationOptions brief = options;
  brief.suggestsScale = options.allowsMirror;
  std::unique_ptr<Attempt> best;
  for (const int axis : axes) {
    auto mirrored = attemptOrNothing(
        datasets, model, brief, mirrorAbout(plain.problem().shape.centre, axis, model.dimension),
        plain.ground());
    if (mirrored && mirrored->alignment().beats((best ? *best : plain).alignment())) {
      best = std::move(mirrored);
    }
  }
  return best;
}

std::optional<std::string> adviceOnSizes(const Datasets& datasets, const Model& model,
                                         const RegistrationOptions& options, const Attempt* plain) {
  constexpr double largeRatio = 4;
  const auto forInput = [&](double scale) { return datasets.isSwapped() ? 1 / scale : scale; };
  std::optional<double> factor = plain ? plain->found().betterScale : std::nullopt;
  if (factor) {
    factor = forInput(*factor);
  }
  const bool isInDoubt = model.family != Family::Euclidean &&
                         (!plain || (isDoubtful(plain->found()) && !plain->alignment().pairing));
  if (!isInDoubt) {
    return factor ? std::optional(scaleAdvice(*factor, options.knownScale)) : std::nullopt;
  }
  const Shape shape(datasets.points().points);
  const double ratio = forInput(datasets.surface().shape().radius / shape.radius);
  const bool differsWidely = std::abs(std::log(ratio)) > std::log(largeRatio);
  if (differsWidely) {
    const auto fitting = fittingFactor(datasets, model, options, shape.centre, ratio, factor);
    factor = fitting ? fitting : factor;
  }
  if (factor) {
    return scaleAdvice(*factor, options.knownScale);
  }
  return differsWidely ? std::optional(sizeAdvice(ratio, options.knownScale)) : std::nullopt;
}

std::unique_ptr<Attempt> bestAttempt(const Datasets& datasets, const Model& model,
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

} // namespace transformfit
