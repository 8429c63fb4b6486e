#pragma once

#include "core/registration/icp/Poses.h"
#include "core/registration/prepare/Target.h"
#include "core/surface/Shape.h"

namespace transformfit {

/// What every step of a registration works on.
struct Problem {
  Executor& executor;
  const Model& model;
  const Cloud& sample; ///< of the source, in random order
  std::size_t fineCount;
  const Shape& shape; ///< of the source
  const Target& target;
  double maximumDistance;                  ///< infinite if the user set none
  mutable std::optional<bool> isFilling{}; ///< `sampleFillsSpace`, once that has been asked
  const Samples* arrays = nullptr;         ///< `sample` again, if it has normals or weights
  bool isSwapped =
      false; ///< the sample is of the user's Target, and `maximumDistance` in its units
  double furthestMove = infinity; ///< from the start, in radii
  std::size_t detail = 1;         ///< the factor on the points and the poses of a search

  Pose start() const { return {shape.centre, shape.centre}; }
  bool admits(const Pose& pose) const {
    return !(motionOf(pose, shape.radius) > furthestMove * shape.radius);
  }

  bool sampleFillsSpace() const {
    if (!isFilling) {
      isFilling = fillsSpace(sample, model.dimension);
    }
    return *isFilling;
  }
};

} // namespace transformfit
