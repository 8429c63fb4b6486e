#pragma once

#include "core/registration/icp/Icp.h"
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

/// `pose`, and then `motion`.
Pose followedBy(const Pose& pose, const Pose& motion);

/// How far the pose takes the points of a cloud of this radius from where they were.
double motionOf(const Pose& pose, double radius);

/// Distances below this are lost in the rounding of the moved points.
double roundingOf(const Pose& pose, double radius);

Map mapOf(const Pose& pose, int dimension);

} // namespace transformfit
