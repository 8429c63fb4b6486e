#pragma once

#include "core/surface/Winding.h"

namespace transformfit {

/// Winds the closed shells out of their bodies and into their cavities. With `unites`, it also
/// drops what lies inside another body or between two. Faces that are nearer than `tolerance`
/// touch.
void orientSolids(std::vector<Shell> shells, double tolerance, bool unites,
                  std::vector<Face>& faces);

} // namespace transformfit
