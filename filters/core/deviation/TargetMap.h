#pragma once

#include "core/surface/Refinement.h"

namespace transformfit {

/// Where on the Target a point was measured.
struct Foot {
  Vector3 place;
  Vector3 normal;
  double deviation;
};

/// The Target with the deviations that were measured on it.
struct TargetMap {
  IndexedMesh mesh;               ///< without faces if the Target is a cloud
  std::vector<double> deviations; ///< for each point; NaN where the scan has nothing
  double coverage = 0;            ///< the share of the area, or of a cloud's points, with one
};

/// About so many feet are enough for a map, and it has at most so many more faces than the Target.
constexpr double feetOfAMap = 1e5;
constexpr std::size_t facesAddedToAMap = 200000;

/// Of the mesh, or if that is null of the cloud. `gap` is that between the feet.
TargetMap mapOnTarget(Executor& executor, const Mesh* mesh, const Cloud& cloud,
                      const std::vector<Foot>& feet, double gap, int dimension);

} // namespace transformfit
