#pragma once

#include "core/surface/Mesh.h"

namespace transformfit {

/// Faces that share their corners, except across a sharp edge. A segment repeats its last corner.
struct IndexedMesh {
  std::vector<Vector3> points;
  std::vector<Vector3> normals; ///< of a face at each point
  std::vector<std::array<std::uint32_t, 3>> faces;
};

/// Halves edges until none is longer than `edge`. It takes a longer one if that would add more than
/// `mostAdded` faces.
IndexedMesh refined(const Mesh& mesh, double edge, std::size_t mostAdded);

} // namespace transformfit
