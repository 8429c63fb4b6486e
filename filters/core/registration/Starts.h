#pragma once

#include "core/registration/Icp.h"
#include "core/registration/Shape.h"

namespace transformfit {

/// Poses that put the source's centroid on the target's: unturned first, then with the principal
/// axes aligned in every way that the model allows.
std::vector<Pose> alignedStarts(const Model& model, const Shape& source, const Shape& target);

} // namespace transformfit
