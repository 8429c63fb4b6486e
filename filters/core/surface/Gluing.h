#pragma once

#include "core/surface/FaceTree.h"
#include "core/surface/Winding.h"

namespace transformfit {

/// Bodies that share whole faces fall into shells at the edges of those. Where such shells close
/// up, this makes one of them, wound outwards. Returns for each face the number of bodies that it
/// bounds: 0 for a wall between two, and 2 where two end flush.
std::vector<int> glueShells(const FaceTree& tree, double tolerance, std::vector<Face>& faces,
                            std::vector<Shell>& shells);

} // namespace transformfit
