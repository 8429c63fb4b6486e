#pragma once

#include "core/surface/BoxTree.h"
#include "core/surface/Clouds.h"

#include <optional>

namespace transformfit {

/// The leaf size of a tree that `nearestPoint` searches.
constexpr std::size_t pointsInALeaf = 32;

/// The place of the nearest of the tree's points, if one is nearer than both `hint` and `reach`.
/// Each leaf is measured by vectors.
std::optional<std::size_t> nearestPoint(const BoxTree& tree, const Cloud& points,
                                        const Vector3& query, const Vector3& hint, double reach);

} // namespace transformfit
