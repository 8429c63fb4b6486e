#pragma once

#include "core/surface/Mesh.h"

#include <map>

namespace transformfit {

/// For edges, or in 2D ends, by their keys: how often faces pass them forwards, less backwards.
using Boundary = std::map<std::uint64_t, int>;

/// Faces that are joined with each other, two at a joint.
struct Shell {
  std::vector<std::uint32_t> members;
  bool hasBorder = false;
  Boundary branches; ///< where it ends at a joint of three or more faces

  bool isClosed() const { return !hasBorder && branches.empty(); }
  void turnOver(std::vector<Face>& faces);
};

constexpr std::uint32_t noNeighbour = UINT32_MAX;

/// For each face, that across the edge from each corner, if it is the only one there.
std::vector<std::array<std::uint32_t, 3>> neighboursOf(const std::vector<Face>& faces);

/// Winds each shell as most of its area is wound, and marks the borders.
std::vector<Shell> windShells(std::vector<Face>& faces);

} // namespace transformfit
