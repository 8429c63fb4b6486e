#pragma once

#include "core/models/Description.h"
#include "core/shapes/ShapeModes.h"

namespace transformfit {

struct ShapeOptions {
  bool scales = true; ///< to unit centroid size
  int modeCount = 0;  ///< 0 for all
};

struct ShapeAlignment {
  std::vector<Description> descriptions; ///< of each specimen's map
  std::vector<double> centroidSizes;
  Eigen::VectorXd distances; ///< from the mean, in the space of the principal components
  Cloud mean;
  ShapeModes components;
  std::int64_t estimatedCount = 0; ///< of the missing landmarks
  Warnings warnings;
};

/// Generalised Procrustes analysis of two or more specimens, and the principal components of their
/// shapes. Throws `Error` if one cannot be placed.
ShapeAlignment alignShapes(Executor& executor, const Specimens& specimens,
                           const ShapeOptions& options);

std::string summarise(const ShapeAlignment& result);

} // namespace transformfit
