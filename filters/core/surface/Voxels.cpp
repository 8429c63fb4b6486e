#include "core/surface/Voxels.h"

#include "core/base/FlatMap.h"
#include "core/base/Hash.h"

namespace transformfit {
namespace {

std::uint64_t keyOfVoxel(const Vector3& cells) {
  constexpr double half = 1U << 20U; // Far strays share the outermost voxels.
  std::uint64_t key = 0;
  for (const double cell : cells) {
    key = key << 21U | static_cast<std::uint32_t>(std::clamp(cell + half, 0.0, 2 * half - 1));
  }
  return key;
}

struct VoxelSums {
  Vector3 first{0, 0, 0};
  Vector3 offsets{0, 0, 0}; ///< from the first point, so that a flat cloud stays exactly flat
  double population = 0;
};

struct VoxelHash {
  std::size_t operator()(std::uint64_t key) const { return scramble(key); }
};

} // namespace

Voxels voxelise(const Cloud& points, double size) {
  // A third of a voxel keeps a flat cloud off the voxels' faces.
  return voxelise(points.data(), points.size(), size,
                  middleOf(points) - Vector3::Constant(size / 3));
}

Voxels voxelise(const Vector3* points, std::size_t count, double size, const Vector3& corner) {
  const double perLength = 1 / size;
  constexpr std::size_t usualMost = 1U << 15U; // Voxels are few, however many the points are.
  FlatMap<std::uint64_t, VoxelSums, VoxelHash> table(std::min(count, usualMost));
  VoxelSums* voxel = nullptr;
  std::uint64_t lastKey = 0;
  for (std::size_t i = 0; i < count; ++i) {
    // Scans and sorted clouds have long runs in one voxel, and a run is looked up once.
    if (const std::uint64_t key = keyOfVoxel((points[i] - corner) * perLength);
        !voxel || key != lastKey) {
      voxel = &table[key];
      lastKey = key;
      if (voxel->population == 0) {
        voxel->first = points[i];
      }
    }
    voxel->offsets += points[i] - voxel->first;
    ++voxel->population;
  }
  Voxels voxels{{}, {}, size};
  voxels.centroids.reserve(table.size());
  voxels.populations.reserve(table.size());
  for (const auto& [key, sums] : table.entries()) {
    voxels.centroids.emplace_back(sums.first + sums.offsets / sums.population);
    voxels.populations.push_back(sums.population);
  }
  return voxels;
}

} // namespace transformfit
