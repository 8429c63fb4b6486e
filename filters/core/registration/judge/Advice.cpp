#include "core/registration/judge/Advice.h"

#include "core/base/Text.h"

namespace transformfit {
namespace {

struct Units {
  double factor;
  const char* ofInput;
  const char* ofTarget;
};

double logDistance(double value, double other) {
  return std::abs(std::log(value / other));
}

std::vector<Units> unitsNear(double ratio) {
  std::vector<Units> all{{1000, "metres", "millimetres"},    {100, "metres", "centimetres"},
                         {10, "centimetres", "millimetres"}, {25.4, "inches", "millimetres"},
                         {2.54, "inches", "centimetres"},    {1 / 0.0254, "metres", "inches"},
                         {1 / 0.3048, "metres", "feet"},     {1e6, "metres", "micrometres"}};
  for (Units& units : all) {
    units = ratio > 1 ? units : Units{1 / units.factor, units.ofTarget, units.ofInput};
  }
  std::stable_sort(all.begin(), all.end(), [&](const Units& left, const Units& right) {
    return logDistance(left.factor, ratio) < logDistance(right.factor, ratio);
  });
  return all;
}

/// 1000 rather than 1e+03.
std::string inFull(double factor, int digits) {
  const double unit = std::pow(10.0, std::floor(std::log10(factor)) + 1 - digits);
  return formatNumber(std::round(factor / unit) * unit, 7);
}

std::string unitAdvice(const Units& units) {
  return std::string("If the Input is in ") + units.ofInput + " and the Target in " +
         units.ofTarget + ", set KnownScale to " + formatNumber(units.factor, 7) + ".";
}

} // namespace

Error noMatches(double maximumDistance, const IcpResult& found) {
  return found.betterScale && maximumDistance == infinity
             ? Error("No points matched. " + scaleAdvice(*found.betterScale))
             : noMatches(maximumDistance);
}

Error noMatches(double maximumDistance) {
  return Error("No points matched" +
               (maximumDistance < infinity
                    ? " within the MaximumDistance of " + formatNumber(maximumDistance) +
                          ". Raise it or set it to 0, "
                    : std::string(". Check that the clouds overlap and have the same units, ")) +
               "or start closer with Start = Automatic or an InitialFit.");
}

std::string scaleAdvice(double scale, double knownScale) {
  constexpr double sameFactor = 0.05;
  const double whole = scale * knownScale;
  const Units units = unitsNear(whole).front();
  return "The Target seems to be " + inFull(whole, 3) +
         " times the size of the Input: with that scale they fit far better. " +
         (logDistance(units.factor, whole) < sameFactor
              ? unitAdvice(units) + " Else set Transformation to Euclidean."
              : "Set Transformation to Euclidean, or KnownScale if you know the scale.");
}

std::string scaleAdvice(double scale) {
  return scaleAdvice(scale, 1);
}

std::string sizeAdvice(double ratio, double knownScale) {
  return "The Target is about " + inFull(ratio * knownScale, 2) +
         " times the size of the Input, so their units may differ. " +
         unitAdvice(unitsNear(ratio * knownScale).front());
}

std::vector<double> unitFactorsNear(double ratio) {
  std::vector<double> factors;
  for (const Units& units : unitsNear(ratio)) {
    factors.push_back(units.factor);
  }
  return factors;
}

} // namespace transformfit
