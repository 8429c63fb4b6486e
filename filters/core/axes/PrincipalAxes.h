#pragma once

#include "core/axes/WeightedGeometry.h"
#include "core/base/Error.h"

namespace transformfit {

struct PrincipalAxes {
  Frame frame;    ///< at the centroid, with the longest axis first
  Vector3 widths; ///< the standard deviations along the axes
  Warnings warnings;
};

/// Each axis points to the side of the longer tail, or where the body is symmetric, as near as it
/// can to its present direction. Given the first step of a series, they point as they did there.
PrincipalAxes findPrincipalAxes(const WeightedGeometry& geometry,
                                const WeightedGeometry* firstStep = nullptr);

} // namespace transformfit
