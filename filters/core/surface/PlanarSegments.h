#pragma once

#include "core/surface/DownsampledCloud.h"

namespace transformfit {

/// The points of a cloud that lie in one plane and share its normal. They need not be connected.
struct PlanarSegment {
  Vector3 centre = Vector3::Zero();
  Vector3 normal = Vector3::Zero(); ///< with either sign
  double area = 0;                  ///< up to a factor that all clouds share
  double extent = 0;                ///< from the centre to the furthest point
};

/// The largest, largest first.
std::vector<PlanarSegment> planarSegmentsOf(const DownsampledCloud& cloud, std::size_t count);

} // namespace transformfit
