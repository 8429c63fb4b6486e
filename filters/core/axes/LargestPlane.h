#pragma once

#include "core/axes/WeightedGeometry.h"
#include "core/base/Error.h"

namespace transformfit {

struct LargestPlane {
  Vector3 centre;
  Vector3 normal;        ///< to the side that has most of the rest
  double share = 0;      ///< of the body that lies in it
  double rmse = 0;       ///< of that part
  double shareAbove = 0; ///< of the rest; NaN if there is none
  Warnings warnings;
};

/// Finds planes one after another by RANSAC, each with its own noise, and fits the largest by least
/// squares. Throws `Error` if the body has no width.
LargestPlane findLargestPlane(const WeightedGeometry& geometry);

} // namespace transformfit
