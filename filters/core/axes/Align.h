#pragma once

#include "core/axes/WeightedGeometry.h"
#include "core/base/Error.h"
#include "core/models/Description.h"

namespace transformfit {

/// A rigid motion that makes one dataset straight.
struct AxesAlignment {
  Description description;
  const char* measureName = "";
  std::int64_t strayCount = 0; ///< the points of a cloud that took no part
  Warnings warnings;

  std::optional<Vector3> widths; ///< the standard deviations along the principal axes

  struct Plane {
    Vector3 normal; ///< before the motion
    double share;
    double rmse;
    double shareAbove; ///< of the rest; NaN if there is none
  };
  std::optional<Plane> plane;
};

/// Puts the centroid at 0, the longest principal axis along x and the shortest along z. For a step
/// of a series, `firstStep` keeps the axes from changing their signs.
AxesAlignment alignPrincipalAxes(const WeightedGeometry& geometry,
                                 const WeightedGeometry* firstStep = nullptr);

/// Puts the largest plane at z = 0 with most of the rest above it. Its centre keeps its x and y.
AxesAlignment alignLargestPlane(const WeightedGeometry& geometry);

std::string summarise(const AxesAlignment& alignment);

} // namespace transformfit
