#pragma once

#include "core/surface/PointTree.h"

#include <optional>

namespace transformfit {

/// The noise of deviations, from how each differs from its neighbours'. So an offset, a bow or a
/// dent does not count as noise, however much of the part it covers.
class Noise {
public:
  /// Of a sample of the measured places on the Target, or with `knownLevel` above 0, that.
  Noise(Executor& executor, const Cloud& points, const std::vector<double>& deviations,
        double knownLevel);

  /// The standard deviation over all; NaN if there are too few points.
  double typical() const { return m_typical; }

  bool isKnown() const { return m_isKnown; } ///< and not estimated

  /// The typical one, unless it varies by more than chance, as it does with a scanner's view.
  /// `hint` is where the last point was.
  double at(const Vector3& point, std::size_t& hint) const;

private:
  bool m_isKnown;
  double m_typical = notANumber;
  Cloud m_centres; ///< of patches of the sample
  std::vector<double> m_levels;
  std::optional<PointTree> m_tree; ///< if the levels differ
};

} // namespace transformfit
