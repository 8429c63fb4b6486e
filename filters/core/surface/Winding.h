#pragma once

#include "core/surface/Mesh.h"

namespace transformfit {

/// Winds the faces as `Mesh` promises, and marks their borders.
void windAndMarkBorders(std::vector<Face>& faces);

} // namespace transformfit
