#include "core/surface/Voxels.h"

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
  std::uint64_t key;
  Vector3 first;
  Vector3 offsets{0, 0, 0}; ///< from the first point, so that a flat cloud stays exactly flat
  double population = 0;
};

/// A hash table with open addressing, which keeps its voxels in the order in which they came.
class VoxelTable {
public:
  explicit VoxelTable(std::size_t pointCount) {
    constexpr std::size_t usualMost = 1U << 15U; // Voxels are few, however many the points are.
    makeRoom(std::min(pointCount, usualMost));
  }

  /// Adds the voxel if this point is its first.
  VoxelSums& at(std::uint64_t key, const Vector3& point) {
    if (2 * m_voxels.size() == m_slots.size()) {
      makeRoom(4 * m_voxels.size());
    }
    std::uint32_t& slot = slotOf(key);
    if (slot == 0) {
      m_voxels.push_back({key, point});
      slot = static_cast<std::uint32_t>(m_voxels.size());
    }
    return m_voxels[slot - 1];
  }

  const std::vector<VoxelSums>& voxels() const { return m_voxels; }

private:
  void makeRoom(std::size_t count) {
    std::size_t slotCount = 16;
    while (slotCount < 2 * count) {
      slotCount *= 2;
    }
    m_slots.assign(slotCount, 0);
    m_voxels.reserve(count);
    for (std::uint32_t i = 0; i < m_voxels.size(); ++i) {
      slotOf(m_voxels[i].key) = i + 1;
    }
  }

  std::uint32_t& slotOf(std::uint64_t key) {
    const std::size_t mask = m_slots.size() - 1;
    std::size_t slot = scramble(key) & mask;
    while (m_slots[slot] != 0 && m_voxels[m_slots[slot] - 1].key != key) {
      slot = (slot + 1) & mask;
    }
    return m_slots[slot];
  }

  std::vector<VoxelSums> m_voxels;
  std::vector<std::uint32_t> m_slots; ///< 1 more than the voxel's index, or 0
};

} // namespace

Voxels voxelise(const Cloud& points, double size) {
  // A third of a voxel keeps a flat cloud off the voxels' faces.
  return voxelise(points.data(), points.size(), size,
                  middleOf(points) - Vector3::Constant(size / 3));
}

Voxels voxelise(const Vector3* points, std::size_t count, double size, const Vector3& corner) {
  const double perLength = 1 / size;
  VoxelTable table(count);
  VoxelSums* voxel = nullptr;
  for (std::size_t i = 0; i < count; ++i) {
    // Scans and sorted clouds have long runs in one voxel, and a run is looked up once.
    if (const std::uint64_t key = keyOfVoxel((points[i] - corner) * perLength);
        !voxel || key != voxel->key) {
      voxel = &table.at(key, points[i]);
    }
    voxel->offsets += points[i] - voxel->first;
    ++voxel->population;
  }
  Voxels voxels{{}, {}, size};
  voxels.centroids.reserve(table.voxels().size());
  voxels.populations.reserve(table.voxels().size());
  for (const VoxelSums& sums : table.voxels()) {
    voxels.centroids.emplace_back(sums.first + sums.offsets / sums.population);
    voxels.populations.push_back(sums.population);
  }
  return voxels;
}

} // namespace transformfit
