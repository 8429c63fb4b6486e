#pragma once

#include "core/apply/Motion.h"
#include "core/registration/prepare/Datasets.h"

namespace transformfit {

/// What a registration adds to its Euclidean map.
struct Deformation {
  Map euclidean;
  Motion motion;            ///< the whole, from the unmoved Input
  bool isNeeded = true;     ///< or the Euclidean map fits to the noise
  double rmsBend = 0;       ///< how far it takes the Input's surface from where that map puts it
  double relativeBend = 0;  ///< the same over the Input's radius
  double matchDistance = 0; ///< within which the bend counts as having met the Target
  bool canSlide = false;    ///< the Input's shape lets it slide along itself
  double noise = 0;         ///< of the distances that are left
  double overhang = 0;      ///< the shares of both sides that lie beyond the other's edge, together
  bool isFromPlacement = false; ///< and not from the Euclidean map that was given
  int iterations = 0;
  bool converged = true;
};

/// Nonrigid ICP from `euclidean`, or from the initial motion that the options have. `slides` says
/// that the surfaces do not hold that map. A bend misleads the search for it, so the placement is
/// tried too if the two lie on each other there. Throws `Error` if either side is too small to show
/// a surface, or no points match.
Deformation deform(const Datasets& datasets, const RegistrationOptions& options,
                   const Map& euclidean, bool slides);

} // namespace transformfit
