#include "core/registration/judge/Assessment.h"

#include "core/base/Quantile.h"

namespace transformfit {
namespace {

/// At most half of the sample, so that its patches differ from those of a target that is a copy.
Voxels thinned(const Cloud& sample) {
  const std::size_t count = std::clamp<std::size_t>(sample.size() / 2, 3, 1000);
  return {{sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(count)}, {}, 0};
}

} // namespace

Assessment::Assessment(const Problem& problem)
    : m_problem(problem), m_source(thinned(problem.sample), problem.model.dimension) {}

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

double Assessment::matchDistance(double scale) const {
  const double thickness = typical([](const Patch& patch) { return patch.thickness; });
  return matchDistanceFor(m_problem.target.gap(), scale * thickness,
                          scale * m_problem.shape.radius);
}

} // namespace transformfit
