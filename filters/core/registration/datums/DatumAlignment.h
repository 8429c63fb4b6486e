#pragma once

#include "core/registration/datums/DatumPoints.h"
#include "core/registration/score/PoseErrors.h"

namespace transformfit {

struct DatumAlignment {
  Pose pose;
  PoseErrors errors;
  std::vector<DatumFit> fits;
};

/// Goes on from the best fit of the whole. Each datum fixes the motions that those before it leave
/// free, and the scale stays. `points` have normals, and lie in patches of neighbours.
DatumAlignment alignOnDatums(const MeshScene& scene, const Samples& points, const MeshFit& best,
                             const PoseErrors& errorsOfBest, const std::vector<Datum>& datums);

/// "Datum 1 fixed 1 shift and 2 turns: RMS 0.012 of 840 points"
std::string summarise(const DatumFit& fit);

} // namespace transformfit
