#pragma once

#include "core/surface/Mesh.h"

namespace transformfit {

/// For each triangle, the number of the design's face that it is part of. A face ends at an edge
/// that is sharper than `featureDegrees`, and where a plane runs into a fillet.
std::vector<std::uint32_t> smoothFacesOf(const Mesh& mesh, double featureDegrees);

} // namespace transformfit
