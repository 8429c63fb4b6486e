#pragma once

#include "core/registration/prepare/Datasets.h"

namespace transformfit {

/// Evenly spread points of a surface with their normals, in random order.
struct Surfels : Samples {
  double spacing = 0;
  double roughness = 0;               ///< how far the points typically lie off their own surface
  bool isOriented = false;            ///< all normals are on one side
  bool facesOutwards = false;         ///< and that is known to be the outside
  std::vector<std::size_t> regions{}; ///< of a cloud: within one, the normals are on one side
};

/// About `count` of the Input, unmoved and with its weights; or of the Target.
Surfels surfelsOfInput(const Datasets& datasets, double count);
Surfels surfelsOfTarget(const Datasets& datasets, double count);

} // namespace transformfit
