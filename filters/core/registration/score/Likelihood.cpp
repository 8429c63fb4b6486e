#include "core/registration/score/Likelihood.h"

#include "core/registration/score/Evidence.h"

namespace transformfit {
namespace {

// In standard deviations.
constexpr double onMesh = 3;
constexpr double offMesh = 5;
constexpr double significant = 3;

} // namespace

Likelihood::Likelihood(const MeshFit& fit, double noise, double band) {
  const double peak = std::sqrt(2 / pi) * band / noise;
  const double opposed = std::exp(-square(opposedPenalty) / 2);
  double conflicting = 0;
  ofPoints.reserve(fit.matches.size());
  for (const MeshMatch& match : fit.matches) {
    double score = 0;
    if (match.weight > 0) {
      const double ratio = peak * (match.straddles ? opposed : 1) *
                           std::exp(-square(std::min(match.distance / noise, 2 * offMesh)) / 2);
      score = match.weight * std::log((match.isOverFace ? std::exp(-conflictCost) : 1) + ratio);
      explained += match.distance < offMesh * noise ? 1 : 0;
      conflicting += match.distance >= offMesh * noise && match.isOverFace ? 1 : 0;
    }
    ofPoints.push_back(score);
    total += score;
  }
  conflict = explained > 0 ? conflicting / (conflicting + explained) : 1;
  explained /= std::max<double>(1, static_cast<double>(fit.matches.size()));
}

bool Likelihood::beats(const Likelihood& other) const {
  // Two converged runs differ by less.
  constexpr double leastLeadOfAll = 5;
  constexpr double leastLeadOfEach = 3e-4;
  const double leastLead = leastLeadOfAll + leastLeadOfEach * static_cast<double>(ofPoints.size());
  const double lead = total - other.total;
  double squares = 0;
  for (std::size_t i = 0; i < std::min(ofPoints.size(), other.ofPoints.size()); ++i) {
    squares +=
        square(ofPoints[i] - other.ofPoints[i] - lead / static_cast<double>(ofPoints.size()));
  }
  return lead > leastLead + significant * std::sqrt(squares);
}

bool fitsWorse(const MeshFit& before, const MeshFit& after, double noise) {
  const auto leaves = [&](const MeshMatch& from, const MeshMatch& to) {
    return from.weight > 0 && from.distance < onMesh * noise && !from.isOpposed &&
           to.distance > offMesh * noise;
  };
  const auto costOf = [&](const MeshMatch& match) {
    return square(std::min(match.distance / noise, offMesh));
  };
  double lost = 0;
  double gained = 0;
  double rise = 0;
  double count = 0;
  for (std::size_t i = 0; i < after.matches.size(); ++i) {
    const MeshMatch& from = before.matches[i];
    const MeshMatch& to = after.matches[i];
    if (!from.isPastBorder && !to.isPastBorder) {
      lost += leaves(from, to) ? 1 : 0;
      gained += leaves(to, from) ? 1 : 0;
      rise += from.weight > 0 || to.weight > 0 ? costOf(to) - costOf(from) : 0;
      count += from.weight > 0 ? 1 : 0;
    }
  }
  // McNemar's test sees a few points that leave, and the rise many that move by about the noise.
  return lost - gained > significant * std::sqrt(lost + gained) ||
         rise > count / 2 + significant * std::sqrt(4 * count);
}

} // namespace transformfit
