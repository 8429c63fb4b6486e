#pragma once

#include "core/surface/MeshSurface.h"

namespace transformfit {

struct SignedDistance {
  double value = notANumber;           ///< NaN beyond an open border or the reach
  double unsignedDistance = infinity;  ///< to the nearest face or point, border or not
  Vector3 direction = Vector3::Zero(); ///< the unit vector along which it grows
  double variance = 0;                 ///< from the noise of the surface itself
  double roughness = 0;                ///< how far a cloud's own points lie off it there

  Vector3 footOf(const Vector3& query) const { return query - value * direction; }
};

/// Positive on the side to which the faces look. Beside an edge or a corner, that is the side of
/// the angle-weighted pseudonormal (Baerentzen and Aanaes 2005). `tolerance` is the widest crack
/// between faces that is none; `element` is as for `Surface::closest`.
SignedDistance signedDistanceTo(const MeshSurface& surface, const Vector3& query, double reach,
                                double tolerance, std::size_t& element);

/// The angle that the face has about one of its points; for a segment, pi for each way it leads.
double angleAround(const Face& face, const Vector3& point, double tolerance);

} // namespace transformfit
