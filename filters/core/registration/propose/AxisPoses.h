#pragma once

#include "core/registration/icp/Icp.h"
#include "core/surface/Shape.h"

namespace transformfit {

/// Poses that put the source's centroid on the target's: unturned first, then with the principal
/// axes aligned in every way that the model allows.
std::vector<Pose> alignedStarts(const Model& model, const Shape& source, const Shape& target);

/// The 24 rotations that lay a cube on itself.
std::vector<Matrix3> cubeRotations();

} // namespace transformfit
