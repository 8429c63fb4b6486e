#pragma once

#include "core/registration/search/Attempt.h"
#include "core/surface/Distances.h"

namespace transformfit {

/// How the moved Input lies on the Target.
struct Measures {
  double matchDistance = 0;
  std::int64_t matchedCount = 0; ///< of the Input's points
  double overlap = 0;            ///< by area, if the Input is a mesh
  MatchSums ofFit;               ///< of the points that were fitted, in the Target's units
};

/// Also writes the residual arrays. Without those, a large Input is measured on a sample.
Measures measure(const Datasets& datasets, const Attempt& attempt, double maximumDistance);

/// The same for a deformed Input, whose points or area are always what is measured.
Measures measure(const Datasets& datasets, const Motion& targetFromInput, double matchDistance,
                 bool writesResiduals);

/// That which a registration has if it ends at this map.
double matchDistanceAt(const Datasets& datasets, const Map& euclidean);

} // namespace transformfit
