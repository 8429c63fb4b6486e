#pragma once

#include "core/registration/prepare/RegistrationRequest.h"
#include "core/registration/refine/MeshScene.h"

namespace transformfit {

/// One datum of the Target.
struct Datum {
  int number;
  MeshSurface surface;
  std::vector<bool> hasFace; ///< for each face of the whole Target
};

/// Those that have faces on any rank, in their order. Throws `Error` if none has.
std::vector<Datum> gatherDatums(Executor& executor, DatumFaces faces, const MeshSurface& target,
                                int dimension);

/// The points that a fit has matched with the datum's faces, in their order. `whole` is measured on
/// the whole Target. Throws `Error` if they do not show that the scan has seen the datum.
Samples pointsOn(const Datum& datum, const MeshScene& scene, const Samples& points,
                 const MeshFit& whole);

} // namespace transformfit
