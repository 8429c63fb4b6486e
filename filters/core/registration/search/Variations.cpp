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
  return attempt.alignment().fits() && !diagnosis.isImperfect && !diagnosis.hasRival() &&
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
    // A plane of the scan that is wider than the mesh cannot be one of its faces, so it is left
    // out at once. A smaller one is left out only if the search fails with it.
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
    // Mirrors differ by a rotation, so a search over all rotations needs only one of them.
    std::vector<int> axes = m_options.searches() ? mirrorAxesOf(model) : std::vector{0, 1, 2};
    axes.resize(std::min<std::size_t>(axes.size(), model.dimension));
    Variation variation = plain.variation();
    variation.start.reset();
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

  /// The rigid search again from the pose of a scaled one, if that is clearly better and near the
  /// right size. A corner is exact at any scale, so the rigid search can prefer a wrong corner to
  /// the whole of a part that has shrunk by a percent.
  Tried betterFromScaled(const Attempt& rigid, const Attempt& scaled) const {
    if (!isPerfect(scaled) ||
        std::abs(std::log(scaled.found().pose.scale)) > leastScaleBetweenSpecimens ||
        !scaled.alignment().beats(rigid.alignment())) {
      return nullptr;
    }
    Variation variation = scaled.variation();
    variation.start.emplace(scaled.found().pose).scale = 1;
    Tried near = Attempt::run(m_datasets, rigid.problem().model, m_options, variation);
    return near->alignment().failure || near->diagnosis().keepsStart ? nullptr : std::move(near);
  }

  /// The size of the Target over that of the Input, without the ground if there is one.
  double sizeRatio() {
    const std::optional<Ground>& found = ground();
    return ofInput(m_datasets.surface().shape().radius / (found ? found->restRadius : m_radius));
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

/// The search again with a free scale, if the rigid result leaves room for a better one.
Tried withFreeScale(const Attempt& rigid, Variations& variations) {
  constexpr double nearlyAll = 0.95;
  const Alignment& alignment = rigid.alignment();
  const Diagnosis& diagnosis = rigid.diagnosis();
  // The corner of a part fits at any scale, but leaves the rest of the scan off the part.
  const bool isPartial = diagnosis.sharedArea < nearlyAll;
  const bool fitsInPart =
      !diagnosis.betterScale && (diagnosis.isImperfect ? diagnosis.hasRival() || isPartial
                                                       : diagnosis.hasRival() && isPartial);
  return alignment.pairing || (alignment.fits() && !fitsInPart)
             ? nullptr
             : variations.bestAt(withScale(rigid.problem()).model, rigid.variation().scale);
}

/// The factor on the points with which a rigid result would be far better. `scaled` may be null.
std::optional<double> betterScaleFor(const Attempt& rigid, const Attempt* scaled) {
  const Alignment& alignment = rigid.alignment();
  // A pose that does not fit is no guide to the scale.
  if (!scaled || (alignment.fits() && rigid.diagnosis().betterScale)) {
    return rigid.diagnosis().betterScale;
  }
  const double scale = scaled->found().pose.scale;
  const bool isFarBetter =
      alignment.fits()
          ? isPerfect(*scaled) && scaled->alignment().evidence > farBetter * alignment.evidence
          : isConvincing(*scaled);
  // Where it began at the very pose that is perfect with a scale, nothing else can be amiss.
  constexpr double leastScale = 1e-3;
  const bool lacksOnlyScale = rigid.variation().start && !alignment.fits();
  const double change = std::abs(std::log(scale));
  return (lacksOnlyScale ? change > leastScale : isFarBetter && change > leastScaleBetweenSpecimens)
             ? std::optional(scale)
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
    Tried& rigid = (converted.empty() ? choice : converted[0]).attempt;
    const Tried scaled = options.searches() ? withFreeScale(*rigid, variations) : nullptr;
    if (Tried better = scaled ? variations.betterFromScaled(*rigid, *scaled) : nullptr) {
      rigid = std::move(better);
    }
    if (const auto scale = betterScaleFor(*rigid, scaled.get())) {
      alternatives.scale =
          options.givenScale() * rigid->variation().scale * variations.ofInput(*scale);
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
