#include "core/registration/Voxels.h"

#include <numeric>

namespace transformfit {
namespace {

constexpr unsigned bitsPerAxis = 14;
constexpr double cellsPerAxis = 1U << bitsPerAxis;
constexpr std::uint64_t outside = std::uint64_t{1} << (3 * bitsPerAxis);

struct Keyed {
  std::uint64_t key;
  std::size_t index;
};

/// Puts two zeros after each of the low 16 bits.
std::uint64_t spreadBits(double cell) {
  auto bits = static_cast<std::uint64_t>(static_cast<int>(cell));
  bits = (bits | bits << 16U) & 0x0000ff0000ffULL;
  bits = (bits | bits << 8U) & 0x00f00f00f00fULL;
  bits = (bits | bits << 4U) & 0x0c30c30c30c3ULL;
  return (bits | bits << 2U) & 0x249249249249ULL;
}

void radixSort(std::vector<Keyed>& items) {
  constexpr unsigned digitBits = 11;
  constexpr std::uint64_t digitMask = (1U << digitBits) - 1;
  std::vector<Keyed> sorted(items.size());
  for (unsigned shift = 0; shift <= 3 * bitsPerAxis; shift += digitBits) {
    std::array<std::size_t, digitMask + 1> places{};
    for (const Keyed& item : items) {
      ++places[(item.key >> shift) & digitMask];
    }
    std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
    for (const Keyed& item : items) {
      sorted[places[(item.key >> shift) & digitMask]++] = item;
    }
    items.swap(sorted);
  }
}

} // namespace

SortedCloud::SortedCloud(const Cloud& cloud, const Vector3& centre, double side)
    : m_cellSize(side / cellsPerAxis) {
  // Off centre by a third, which keeps the plane of a flat cloud off the voxels' faces at all sizes.
  const double middle = cellsPerAxis / 2 + cellsPerAxis / 48;
  std::vector<Keyed> items(cloud.size());
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    const Eigen::Array3d cell = (cloud[i] - centre).array() * (1 / m_cellSize) + middle;
    const bool isInside = cell.minCoeff() >= 0 && cell.maxCoeff() < cellsPerAxis;
    items[i] = {isInside ? spreadBits(cell[0]) | spreadBits(cell[1]) << 1U | spreadBits(cell[2]) << 2U
                         : outside,
                i};
  }
  radixSort(items);

  const auto comesFirst = [](const Vector3& left, const Vector3& right) {
    return std::lexicographical_compare(left.begin(), left.end(), right.begin(), right.end());
  };
  m_points.reserve(items.size());
  m_keys.reserve(items.size());
  for (std::size_t first = 0, last = 0; first < items.size(); first = last) {
    for (; last < items.size() && items[last].key == items[first].key; ++last) {
      m_points.push_back(cloud[items[last].index]);
    }
    if (last - first > 1) {
      const auto run = m_points.end() - static_cast<std::ptrdiff_t>(last - first);
      std::sort(run, m_points.end(), comesFirst);
      m_points.erase(std::unique(run, m_points.end()), m_points.end());
    }
    while (m_keys.size() < m_points.size()) {
      m_keys.push_back(items[first].key);
    }
  }
}

Voxels SortedCloud::voxels(double size) const {
  const auto level = static_cast<unsigned>(
      std::clamp(std::round(std::log2(size / m_cellSize)), 0.0, static_cast<double>(bitsPerAxis)));
  Voxels result{{}, {}, m_cellSize * (1U << level)};
  for (std::size_t first = 0, last = 0; first < m_keys.size() && m_keys[first] != outside;
       first = last) {
    Vector3 offsets = Vector3::Zero();
    for (; last < m_keys.size() && (m_keys[last] ^ m_keys[first]) >> (3 * level) == 0; ++last) {
      offsets += m_points[last] - m_points[first];
    }
    result.populations.push_back(static_cast<double>(last - first));
    result.centroids.emplace_back(m_points[first] + offsets / result.populations.back());
  }
  return result;
}

Voxels withoutSparse(const Voxels& voxels) {
  // The geometric mean over points: scanners pile points up near themselves, which would carry a
  // plain mean away.
  double points = 0;
  double logSum = 0;
  for (const double population : voxels.populations) {
    points += population;
    logSum += population * std::log(population);
  }
  const double fewest = std::min(0.25 * std::exp(logSum / points),
                                 0.5 * points / static_cast<double>(voxels.populations.size()) + 1);
  Voxels kept{{}, {}, voxels.size};
  for (std::size_t i = 0; i < voxels.centroids.size(); ++i) {
    if (voxels.populations[i] >= fewest) {
      kept.centroids.push_back(voxels.centroids[i]);
      kept.populations.push_back(voxels.populations[i]);
    }
  }
  return kept;
}

} // namespace transformfit
