#pragma once

#include "core/registration/Problem.h"
#include "core/registration/prepare/Grid.h"
#include "core/registration/prepare/Sketch.h"

namespace transformfit {

/// Both clouds as sketches, at one spacing where their sizes and densities allow it.
class Scene {
public:
  /// `isFine` gives the detail that local features need.
  Scene(const Problem& problem, bool isFine);

  const Sketch& source() const { return *m_source; }
  const Sketch& target() const { return *m_target; }

  /// The scale at which the two cover the same area.
  double areaScale() const { return m_areaScale; }

  /// False if one is so much the smaller that the other shows no detail of its size.
  bool isComparable() const { return m_isComparable; }

  /// The target as it must be sketched to match the source at this scale; null if it cannot be.
  std::unique_ptr<Sketch> targetAt(double scale) const;

private:
  const Problem& m_problem;
  double m_count;
  std::optional<Coverage> m_targetCoverage;
  double m_areaScale = 1;
  bool m_isComparable = true;
  std::unique_ptr<Sketch> m_source;
  std::unique_ptr<Sketch> m_target;
};

} // namespace transformfit
