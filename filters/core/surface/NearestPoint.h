#pragma once

#include "core/surface/BoxTree.h"

namespace transformfit {

/// The leaf size of a tree that `nearestPoint` searches.
constexpr std::size_t pointsInALeaf = 32;

/// The place of the nearest of the tree's `count` points, or `count` if none has a squared distance
/// below `squaredReach`. Each leaf is measured by vectors.
std::size_t nearestPoint(const BoxTree& tree, const Vector3* points, std::size_t count,
                         const Vector3& query, double squaredReach);

} // namespace transformfit
