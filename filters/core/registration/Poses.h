#pragma once

#include "core/registration/Icp.h"
#include "core/sums/Moments.h"

namespace transformfit {

/// A pose within this share of the source's radius of the placement has stayed where it was put.
constexpr double furthestStay = 0.5;

/// The log of the least change of scale for which Euclidean is suggested in place of Rigid.
constexpr double leastScaleWorthNaming = 0.015;

/// Below this share of the smaller surface, even agreement leaves a doubt.
constexpr double smallOverlap = 0.35;

/// The least-squares pose for these pairs, about `pivot`.
Pose poseFor(const Model& model, const Moments& moments, const Vector3& pivot);

/// About how far apart two poses with one pivot put the points of a cloud of this radius, in its
/// units.
double distanceBetween(const Pose& pose, const Pose& other, double radius);

Pose inverseOf(const Pose& pose);

} // namespace transformfit
