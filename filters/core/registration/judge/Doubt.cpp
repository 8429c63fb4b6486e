#include "core/registration/judge/Doubt.h"

#include "core/base/Text.h"

#include <cmath>

namespace transformfit {
namespace {

/// 1000 rather than 1e+03.
std::string inFull(double factor, int digits) {
  const double unit = std::pow(10.0, std::floor(std::log10(factor)) + 1 - digits);
  return formatNumber(std::round(factor / unit) * unit, 7);
}

std::string anotherStart(const RegistrationOptions& options) {
  if (options.hasInitialFit()) {
    return "correct the landmarks of the start, or search without them";
  }
  return options.triesOtherStarts ? "give an InitialFit" : "set Start to Automatic";
}

} // namespace

std::string Alternatives::advice() const {
  std::vector<std::string> sentences;
  if (scale || units.size() == 1) {
    sentences.push_back("The Target seems to be " +
                        inFull(units.empty() ? scale.value_or(1) : units[0].factor, 3) +
                        " times the size of the Input: with that scale they fit far better.");
  } else if (!units.empty()) {
    sentences.emplace_back(
        "The inputs seem to have different units, but more than one factor fits.");
  }
  for (const Units& fitting : units) {
    sentences.push_back("If " + fitting.clause() + ", set KnownScale to " +
                        formatNumber(fitting.factor, 7) + ".");
  }
  if (!sentences.empty()) {
    sentences.emplace_back(
        units.empty() ? "Set Transformation to Euclidean, or KnownScale if you know the scale."
                      : "Else set Transformation to Euclidean.");
  } else if (isMirrored) {
    sentences.emplace_back(
        "The Input seems to be a mirror image of the Target, as a left bone is of "
        "a right one: mirrored, it fits far better. Turn AllowMirror on.");
  } else if (sizeRatio) {
    sentences.push_back("Nothing fits, and the Target is about " + inFull(*sizeRatio, 2) +
                        " times the size of the Input. If their units differ, set KnownScale. If "
                        "one is a small part of the other, clip the larger to that part.");
  }
  return joined(sentences, " ");
}

Error Alternatives::explaining(const Error& error) const {
  return advice().empty() ? error : Error(error.what() + (" " + advice()));
}

std::string doubtAbout(const Diagnosis& diagnosis, const Alternatives& alternatives,
                       const Outcome& outcome, const RegistrationOptions& options) {
  if (std::string advice = alternatives.advice(); !advice.empty()) {
    return advice;
  }
  const std::string remedy = anotherStart(options);
  if (diagnosis.keepsStart) {
    return "Nothing fits within about 10 degrees and a tenth of the size of the start, so the "
           "Input "
           "was left there. Check that the two overlap, and " +
           remedy + ".";
  }
  if (diagnosis.fillsVolume) {
    return "The Input fills a volume, or in 2D an area, and shares no points with the Target. Such "
           "clouds align only roughly, and a partial overlap slides shut. Register their surfaces "
           "or outlines instead.";
  }
  // Of a large Input on a small Target, few points are matched however right the pose is.
  if (outcome.overlap < smallOverlap && (diagnosis.isWeak || diagnosis.hasSmallOverlap())) {
    return "The overlap is small: " + formatNumber(100 * outcome.overlap, 2) +
           "% of the Input lies within " + formatNumber(outcome.matchDistance, 3) +
           " of the Target, so the alignment may be wrong. Check it, and " + remedy +
           ", or clip the Input to the shared part.";
  }
  if (diagnosis.slides()) {
    return "The shape leaves " + counted(diagnosis.slidingMotions, "motion") +
           " undetermined: the clouds can slide along each other, as a plane, a cylinder or a "
           "sphere can. Include a part that breaks the symmetry, or fit landmarks instead.";
  }
  if (diagnosis.isWeak) {
    return "The evidence is weak: the clouds agree little better than unrelated ones can, so the "
           "alignment may be wrong. Check it, or " +
           remedy + ".";
  }
  if (diagnosis.hasRival()) {
    return "The pose is not unique: a quite different one fits about as well, as it does for a "
           "nearly symmetric shape. Check the result, or " +
           remedy + ".";
  }
  if (diagnosis.isUncertain) {
    return "The pose is uncertain by over a tenth of the data's radius: the surfaces differ "
           "much, and hold it loosely. Align on a part that has not changed with WeightArray, or "
           "fit landmarks instead.";
  }
  if (!outcome.converged) {
    return "The registration did not converge in " + counted(outcome.iterations, "iteration") +
           ". Check the result, or " + remedy + ".";
  }
  return "";
}

Error noMatches(double maximumDistance) {
  return Error("No points matched" +
               (maximumDistance < infinity
                    ? " within the MaximumDistance of " + formatNumber(maximumDistance) +
                          ". Raise it or set it to 0, "
                    : std::string(". Check that the clouds overlap and have the same units, ")) +
               "or start closer with Start = Automatic or an InitialFit.");
}

} // namespace transformfit
