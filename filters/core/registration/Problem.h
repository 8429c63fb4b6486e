#pragma once

#include "core/registration/Icp.h"
#include "core/registration/Shape.h"
#include "core/registration/Target.h"

namespace transformfit {

/// What every step of a registration works on.
struct Problem {
  Executor& executor;
  const Model& model;
  const Cloud& sample; ///< of the source, in random order
  LevelSizes levelSizes;
  const Shape& shape; ///< of the source
  const Target& target;
  double maximumDistance;                  ///< infinite if the user set none
  mutable std::optional<bool> isFilling{}; ///< `sampleFillsSpace`, once that has been asked

  bool sampleFillsSpace() const {
    if (!isFilling) {
      isFilling = fillsSpace(sample, model.dimension);
    }
    return *isFilling;
  }

  Icp icp(Executor& on, std::size_t level, const Surface& surface) const {
    return {on, model, sample, levelSizes.at(level), shape.radius, surface};
  }
};

} // namespace transformfit
