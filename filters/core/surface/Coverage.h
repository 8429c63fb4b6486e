#pragma once

#include "core/surface/Voxels.h"

namespace transformfit {

/// How much surface a cloud covers, however unevenly it samples it.
class Coverage {
public:
  /// `count` is about the number of points that `spacingFor` will be asked for.
  Coverage(const Cloud& points, int dimension, double count);

  /// The spacing at which about this many points cover it, or the finest that the cloud supports.
  double spacingFor(double count) const;

private:
  /// Finds the spacing at which `wanted` voxels hold several points. Returns the share of lone
  /// points.
  double measure(const Cloud& points, double wanted);

  double m_exponent;
  double m_mostPoints;
  double m_count = 1; ///< of the voxels of side `m_spacing`
  double m_spacing = 1;
};

} // namespace transformfit
