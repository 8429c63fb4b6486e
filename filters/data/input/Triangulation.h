#pragma once

#include "core/surface/Clouds.h"

namespace transformfit {

/// Adds the triangles that make up the polygon with these corners, which may be concave.
void triangulate(const Cloud& corners, std::vector<Triangle>& triangles);

} // namespace transformfit
