#pragma once

#include "core/registration/prepare/Problem.h"
#include "core/surface/Coverage.h"
#include "core/surface/DownsampledCloud.h"

namespace transformfit {

/// Both clouds, downsampled to one spacing where their sizes and densities allow it.
class Scene {
public:
  /// `isFine` gives the detail that local features need.
  Scene(const Problem& problem, bool isFine);

  /// Of clouds that are downsampled already. It has no target at another scale.
  Scene(const Problem& problem, std::shared_ptr<const DownsampledCloud> source,
        std::shared_ptr<const DownsampledCloud> target);

  const DownsampledCloud& source() const { return *m_source; }
  const DownsampledCloud& target() const { return *m_target; }

  /// The scale at which the two cover the same area.
  double areaScale() const { return m_areaScale; }

  /// False if one is so much the smaller that the other shows no detail of its size.
  bool isComparable() const { return m_isComparable; }

  /// The target downsampled to match the source at this scale; null if it cannot be.
  std::unique_ptr<DownsampledCloud> targetAt(double scale) const;

private:
  const Problem& m_problem;
  double m_count;
  std::optional<Coverage> m_targetCoverage;
  double m_areaScale = 1;
  bool m_isComparable = true;
  std::shared_ptr<const DownsampledCloud> m_source;
  std::shared_ptr<const DownsampledCloud> m_target;
};

} // namespace transformfit
