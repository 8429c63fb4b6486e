#include "core/registration/search/Variations.h"

#include "core/registration/judge/Verdict.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace transformfit {
namespace {

using Tried = std::unique_ptr<Attempt>;

/// Whether it fits where the other does not, or is sure where the other is not.
bool settles(const Attempt& attempt, const Attempt& other) {
  return other.alignment().fits() ? attempt.alignment().isSure() && !other.alignment().isSure()
                                  : attempt.alignment().fits();
}

bool isPerfect(const Attempt& attempt) {
  const Diagnosis& diagnosis = attempt.diagnosis();
  return attempt.alignment().fits() && !diagnosis.isImperfect && !diagnosis.hasRival &&
         !diagnosis.slides() && !diagnosis.isUncertain;
}

/// Whether it fits well enough to say that the inputs need its variation. A flat overlap fits at
/// any scale.
bool isConvincing(const Attempt& attempt) {
  const Diagnosis& diagnosis = attempt.diagnosis();
  return isPerfect(attempt) || (attempt.alignment().fits() && diagnosis.isWhole &&
                                diagnosis.slidingMotions < 2 && !diagnosis.isUncertain);
}

class Variations {
public:
  Variations(const Datasets& datasets, const RegistrationOptions& options)
      : m_datasets(datasets), m_options(options), m_radius(Shape(datasets.points().points).radius) {
  }

  /// With the ground or without, and mirrored if that is allowed.
  Tried bestAt(const Model& model, double scale) {
    // A mesh cannot have a plane that is wider than itself. Of any other, the search must tell.
    const bool lacksGround = model.family != Family::Euclidean && outgrowsMesh(scale);
    Tried best = searchWith(model, {lacksGround ? ground() : std::nullopt, scale});
    const bool isSettled =
        best->alignment().isSure() ||
        (best->alignment().fits() && (lacksGround || best->diagnosis().sharedArea > wholeOverlap));
    if (!isSettled && ground()) {
      Tried other = searchWith(model, {lacksGround ? std::nullopt : ground(), scale});
      if (settles(*other, *best)) {
        best = std::move(other);
      }
    }
    return best;
  }

  /// The same search in twice the detail, if that fits where the plain one does not. Small overlaps
  /// have few features.
  Tried betterInDetail(const Attempt& plain) const {
    Variation variation = plain.variation();
    variation.detail = 2;
    Tried detailed = searchWith(plain.problem().model, variation);
    return detailed->alignment().fits() ? std::move(detailed) : nullptr;
  }

  /// The same search with the points mirrored, if that is clearly better.
  Tried betterMirrored(const Attempt& plain) const {
    const Model& model = plain.problem().model;
    if (!model.hasRotation() || m_options.hasInitialFit()) {
      return nullptr;
    }
    // A search turns any mirror into the others. Without one, each is a start of its own.
    std::vector<int> axes = m_options.searches() ? mirrorAxesOf(model) : std::vector{0, 1, 2};
    axes.resize(std::min<std::size_t>(axes.size(), model.dimension));
    Variation variation = plain.variation();
    Tried best;
    for (const int axis : axes) {
      variation.mirrorAxis = axis;
      Tried mirrored = Attempt::run(m_datasets, model, m_options, variation);
      if (mirrored->alignment().beats((best ? *best : plain).alignment())) {
        best = std::move(mirrored);
      }
    }
    return best;
  }

  /// The size of the Target over that of the Input, without the ground if there is one.
  double sizeRatio() {
    return ofInput(m_datasets.surface().shape().radius /
                   (ground() ? ground()->restRadius : m_radius));
  }

  /// From a factor on the points to one on the Input, or back.
  double ofInput(double factor) const { return m_datasets.isSwapped() ? 1 / factor : factor; }

private:
  Tried searchWith(const Model& model, const Variation& variation) const {
    Tried plain = Attempt::run(m_datasets, model, m_options, variation);
    Tried mirrored = m_options.allowsMirror ? betterMirrored(*plain) : nullptr;
    return mirrored ? std::move(mirrored) : std::move(plain);
  }

  const std::optional<Ground>& ground() {
    if (!std::exchange(m_hasSoughtGround, true) && m_datasets.dimension() == 3) {
      m_ground = findGround(m_datasets.points().points);
    }
    return m_ground;
  }

  bool outgrowsMesh(double scale) {
    if (!m_datasets.surface().isMesh()) {
      return false;
    }
    constexpr double nearlyAll = 0.99;
    const Cloud ofMesh = m_datasets.surface().meshSurface().mesh().sample(1000).points;
    const double extent = extentOf(ofMesh, nearlyAll) / ofInput(scale);
    return extentOf(m_datasets.points().points, nearlyAll) > extent && ground() &&
           ground()->extent > extent;
  }

  const Datasets& m_datasets;
  const RegistrationOptions& m_options;
  double m_radius;
  bool m_hasSoughtGround = false;
  std::optional<Ground> m_ground;
};

/// The attempts in other units that fit, and far better than the plain one. The units that bring
/// the sizes nearest are tried first.
std::vector<Choice> fittingUnits(Variations& variations, const Attempt& plain, double given) {
  std::vector<Choice> fitting;
  for (const Units& units : unitsNear(given * variations.sizeRatio(), given)) {
    Tried scaled = variations.bestAt(plain.problem().model, units.factor / given);
    const Diagnosis& diagnosis = scaled->diagnosis();
    if (!isConvincing(*scaled) || diagnosis.betterScale || diagnosis.hasSmallOverlap() ||
        (plain.alignment().fits() &&
         scaled->alignment().evidence < farBetter * plain.alignment().evidence)) {
      continue;
    }
    const bool isFinal = isPerfect(*scaled); // No other factor is near enough to fit as well.
    if (isFinal) {
      fitting.clear();
    }
    fitting.push_back({std::move(scaled), units, {}});
    if (isFinal) {
      break;
    }
  }
  return fitting;
}

/// The factor on the Input with which a rigid result would be far better.
std::optional<double> betterScaleFor(const Attempt& rigid, Variations& variations, bool maySearch) {
  constexpr double nearlyAll = 0.95;
  const Alignment& alignment = rigid.alignment();
  const Diagnosis& diagnosis = rigid.diagnosis();
  maySearch = maySearch && !alignment.pairing;
  // A pose that does not fit is no guide to the scale.
  if (diagnosis.betterScale && (alignment.fits() || !maySearch)) {
    return rigid.variation().scale * variations.ofInput(*diagnosis.betterScale);
  }
  // The corner of a part fits at any scale, but leaves the rest of the scan off the part.
  const bool fitsInPart =
      diagnosis.isImperfect && (diagnosis.hasRival || diagnosis.sharedArea < nearlyAll);
  if (!maySearch || (alignment.fits() && !fitsInPart)) {
    return std::nullopt;
  }
  const Tried scaled = variations.bestAt(withScale(rigid.problem()).model, rigid.variation().scale);
  const double scale = scaled->found().pose.scale;
  return (alignment.fits()
              ? isPerfect(*scaled) && scaled->alignment().evidence > farBetter * alignment.evidence
              : isConvincing(*scaled)) &&
                 std::abs(std::log(scale)) > leastScaleBetweenSpecimens
             ? std::optional(rigid.variation().scale * variations.ofInput(scale))
             : std::nullopt;
}

} // namespace

Choice bestAttempt(const Datasets& datasets, const Model& model,
                   const RegistrationOptions& options) {
  Variations variations(datasets, options);
  Choice choice{variations.bestAt(model, 1), {}, {}};
  Alternatives& alternatives = choice.alternatives;
  const bool mayScale = options.suggestsScale && model.family != Family::Euclidean;
  std::vector<Choice> converted;
  if (mayScale && !options.hasInitialFit() && !choice.attempt->alignment().isSure()) {
    converted = fittingUnits(variations, *choice.attempt, options.givenScale());
  }
  if (converted.empty() && options.searches() && !datasets.surface().isMesh() &&
      !choice.attempt->alignment().fits() && !choice.attempt->alignment().pairing) {
    if (Tried detailed = variations.betterInDetail(*choice.attempt)) {
      choice.attempt = std::move(detailed);
    }
  }
  if (mayScale && model.family == Family::Rigid && converted.size() <= 1) {
    const Attempt& likeliest = *(converted.empty() ? choice : converted[0]).attempt;
    if (const auto scale = betterScaleFor(likeliest, variations, options.searches())) {
      alternatives.scale = options.givenScale() * *scale;
      converted.clear();
    }
  }
  if (converted.size() == 1 && options.knownScale == 0) {
    choice = std::move(converted[0]);
  } else {
    for (const Choice& other : converted) {
      alternatives.units.push_back(other.units.value_or(Units{}));
    }
  }

  const Attempt& best = *choice.attempt;
  if (options.searches() && !options.allowsMirror && alternatives.advice().empty() &&
      (!best.alignment().fits() || best.diagnosis().isImperfect ||
       best.diagnosis().hasSmallOverlap())) {
    const Tried mirrored = variations.betterMirrored(best);
    alternatives.isMirrored = mirrored && isConvincing(*mirrored);
  }
  constexpr double largeRatio = 4;
  if (mayScale && !options.hasInitialFit() && !best.alignment().fits() &&
      std::abs(std::log(variations.sizeRatio())) > std::log(largeRatio)) {
    alternatives.sizeRatio = options.givenScale() * variations.sizeRatio();
  }

  if (const std::optional<Error>& failure = best.alignment().failure) {
    throw alternatives.explaining(*failure);
  }
  choice.attempt->polish();
  return choice;
}

} // namespace transformfit
