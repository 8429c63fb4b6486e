#include "core/registration/judge/Assessment.h"

#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Advice.h"

namespace transformfit {
namespace {

/// At most half of the sample, so that its patches differ from those of a target that is a copy.
Voxels thinned(const Cloud& sample) {
  const std::size_t count = std::clamp<std::size_t>(sample.size() / 2, 3, 1000);
  return {{sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(count)}, {}, 0};
}

} // namespace

Assessment::Assessment(const Problem& problem, const IcpResult& found)
    : m_problem(problem), m_found(found),
      m_source(thinned(problem.sample), problem.model.dimension) {}

double Assessment::typical(double (*propertyOf)(const Patch&)) const {
  std::vector<double> values(std::min<std::size_t>(m_problem.sample.size() / 2, 100));
  forEachIndex(m_problem.executor, values.size(), 25,
               [&](std::size_t i) { values[i] = propertyOf(m_source.patchAt(i)); });
  return medianOf(values);
}

bool Assessment::isSolid() const {
  constexpr double ofAVolume = 0.28; // A ball of points has about 0.35, and a surface near 0.
  // A noisy surface can pass either test, but rarely both.
  const auto plumpness = [](const Patch& patch) {
    return patch.radius > 0 ? patch.thickness / patch.radius : 0;
  };
  return typical(plumpness) > ofAVolume && m_problem.sampleFillsSpace();
}

double matchDistanceFor(double gap, double thickness, double radius) {
  constexpr double thicknessesToMatch = 5;
  constexpr double leastShare = 0.01;
  constexpr double largestShare = 0.5;
  return std::clamp(std::max(gapsToMatch * gap, thicknessesToMatch * thickness),
                    leastShare * radius, largestShare * radius);
}

double Assessment::matchDistance() const {
  const double thickness = typical([](const Patch& patch) { return patch.thickness; });
  const double scale = m_found.pose.scale;
  return matchDistanceFor(m_problem.target.gap(), scale * thickness,
                          scale * m_problem.shape.radius);
}

Warnings Assessment::doubts(double overlap, double matchDistance) const {
  Warnings warnings;
  if (!m_found.converged) {
    warnings.push_back("The registration did not converge in " +
                       counted(m_found.iterations, "iteration") +
                       ". Check the result, and start closer with an InitialFit.");
  }
  if (m_found.betterScale) {
    warnings.push_back(scaleAdvice(*m_found.betterScale));
  }
  // Of a large Input on a small Target, few points are matched however right the pose is.
  if (overlap < smallOverlap && !m_found.isConclusive &&
      (m_found.isWeak || m_found.sharedArea < smallOverlap)) {
    warnings.push_back("The overlap is small: " + formatNumber(100 * overlap, 2) +
                       "% of the Input lies within " + formatNumber(matchDistance, 3) +
                       " of the Target, so the alignment may be wrong. Check it, and give "
                       "an InitialFit or clip the Input to the shared part.");
  } else if (m_found.isWeak) {
    warnings.emplace_back(
        "The evidence is weak: the clouds agree little better than unrelated ones "
        "can, so the alignment may be wrong. Check it, or give an InitialFit.");
  }
  if (!m_found.sharesPoints && !m_found.interlocks && !m_problem.target.isMesh() && isSolid()) {
    warnings.emplace_back("The Input fills a volume, or in 2D an area, and shares no points with "
                          "the Target. Such clouds align only roughly, and a partial overlap "
                          "slides shut. Register their surfaces or outlines instead.");
  }
  if (m_found.slidingMotions > 0) {
    warnings.push_back("The shape leaves " + counted(m_found.slidingMotions, "motion") +
                       " undetermined: the clouds can slide along each other, as a plane, a "
                       "cylinder or a sphere can. Include a part that breaks the symmetry, "
                       "or fit landmarks instead.");
  } else if (m_found.hasRival) {
    warnings.emplace_back(
        "The pose is not unique: a quite different one fits about as well, as it does for a nearly "
        "symmetric shape. Check the result, or give an InitialFit.");
  }
  return warnings;
}

} // namespace transformfit
