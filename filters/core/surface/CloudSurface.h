#pragma once

#include "core/surface/PointTree.h"
#include "core/surface/Surface.h"
#include "core/surface/Voxels.h"

#include <atomic>

namespace transformfit {

/// A cloud as a surface: each point stands for the patch that its neighbours span.
class CloudSurface : public Surface {
public:
  CloudSurface(Voxels voxels, int dimension);

  Vector3 closest(const Vector3& query, std::size_t& element) const override;
  Vector3 closestWithin(const Vector3& query, double reach, std::size_t& element) const override;
  Patch patchAt(std::size_t element) const override;

  double voxelSize() const { return m_voxels.size; }

private:
  Patch computePatch(std::size_t element) const;

  enum class State : std::uint8_t { Missing, BeingWritten, Ready };

  Voxels m_voxels;
  int m_dimension;
  PointTree m_tree;
  // Patches are computed on first use, since a small source meets few of them.
  mutable std::vector<std::atomic<State>> m_states;
  mutable LargeVector<Patch> m_patches;
};

} // namespace transformfit
