#pragma once

#include "core/surface/Mesh.h"

namespace transformfit {

/// Closes the borders that are only seams: it merges open corners that lie within `tolerance`, as
/// rounding leaves them, and splits a face where another's corner lies on its open edge. Only
/// corners and weights are valid afterwards. Returns whether anything has changed.
bool closeSeams(double tolerance, std::vector<Face>& faces);

} // namespace transformfit
