#pragma once

#include "core/surface/Mesh.h"

#include <optional>

namespace transformfit {

/// Where another face meets a face: a segment on a triangle, or a point on a segment.
struct Cut {
  std::array<Vector3, 2> ends;
  Vector3 across; ///< of length 1, along the face and at a right angle to the cut
};

/// Nothing if they do not meet, or lie in one plane: then the other's neighbours cut the face.
std::optional<Cut> cutOf(const Face& face, const Face& other, double tolerance);

/// The face in pieces that no cut runs through.
std::vector<Face> piecesOf(const Face& face, std::vector<Cut> cuts, double tolerance);

} // namespace transformfit
