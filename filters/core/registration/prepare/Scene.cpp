#include "core/registration/prepare/Scene.h"

#include "core/registration/prepare/Downsampling.h"

namespace transformfit {

Scene::Scene(const Problem& problem, bool isFine)
    : m_problem(problem), m_count(static_cast<double>(problem.detail) *
                                  downsampledCount(problem.model.dimension, isFine)) {
  const int dimension = problem.model.dimension;
  std::optional<Coverage> source;
  std::optional<Coverage>& target = m_targetCoverage;
  problem.executor.forEach(2, [&](std::size_t side) {
    if (side == 0) {
      source.emplace(problem.sample, dimension, m_count);
    } else {
      target.emplace(problem.target.cloud().points(), dimension, m_count);
    }
  });
  m_areaScale = target->spacingFor(1) / source->spacingFor(1);

  // A larger Target may be the same object at another scale, or hold the Input as a part.
  const bool mayScale = isFine && problem.model.family == Family::Euclidean;
  const double scale = !mayScale         ? 1
                       : m_areaScale < 1 ? m_areaScale
                                         : std::max(1.0, m_areaScale / 2);
  const auto inSourceUnits = [&](double count) {
    return std::array{source->spacingFor(count), target->spacingFor(count) / scale};
  };
  const std::array fine = inSourceUnits(m_count);
  const std::array finest = inSourceUnits(widestRatio * m_count);
  const std::array coarsest = inSourceUnits(leastShareOfPoints * m_count);
  const double common = std::max({std::min(fine[0], fine[1]), finest[0], finest[1]});
  m_isComparable = common < 2 * std::min(coarsest[0], coarsest[1]) ||
                   std::abs(std::log(m_areaScale / scale)) < std::log(4);
  problem.executor.forEach(2, [&](std::size_t side) {
    if (side == 0) {
      m_source = std::make_unique<DownsampledCloud>(problem.sample, dimension,
                                                    std::min(common, coarsest[0]));
    } else {
      m_target = downsampled(problem.target, dimension, scale * std::min(common, coarsest[1]));
    }
  });
}

Scene::Scene(const Problem& problem, std::shared_ptr<const DownsampledCloud> source,
             std::shared_ptr<const DownsampledCloud> target)
    : m_problem(problem), m_count(0), m_source(std::move(source)), m_target(std::move(target)) {}

std::unique_ptr<DownsampledCloud> Scene::targetAt(double scale) const {
  if (!m_targetCoverage) {
    return nullptr;
  }
  // A little beyond the limits of the first scale, so that its neighbours on the ladder remain.
  constexpr double finer = 0.6;
  constexpr double coarser = 1.5;
  const double spacing = scale * m_source->spacing();
  const bool isPossible =
      spacing > finer * m_targetCoverage->spacingFor(widestRatio * m_count) &&
      spacing < coarser * m_targetCoverage->spacingFor(leastShareOfPoints * m_count);
  return isPossible ? downsampled(m_problem.target, m_problem.model.dimension, spacing) : nullptr;
}

} // namespace transformfit
