#include "core/surface/SortedCloud.h"

#include "core/base/Quantile.h"

#include <numeric>

namespace transformfit {
namespace {

/// A key and its point's index share 64 bits, which halves the work of sorting them.
unsigned bitsPerAxisFor(std::size_t count) {
  const auto indexBits = static_cast<unsigned>(std::ilogb(static_cast<double>(count) + 1) + 1);
  return std::min(14U, (63 - indexBits) / 3);
}

/// Puts two zeros after each of the low 16 bits.
std::uint64_t spreadBits(double cell) {
  auto bits = static_cast<std::uint64_t>(static_cast<int>(cell));
  bits = (bits | bits << 16U) & 0x0000ff0000ffULL;
  bits = (bits | bits << 8U) & 0x00f00f00f00fULL;
  bits = (bits | bits << 4U) & 0x0c30c30c30c3ULL;
  return (bits | bits << 2U) & 0x249249249249ULL;
}

/// By the bits from `lowestBit` up. The second half of `items` is scratch space.
void radixSort(LargeVector<std::uint64_t>& items, unsigned lowestBit) {
  constexpr unsigned digitBits = 11;
  constexpr unsigned digitCount = 4; // Even, so that the result lands where it began.
  constexpr std::uint64_t digitMask = (1U << digitBits) - 1;
  const std::size_t count = items.size() / 2;
  std::uint64_t* from = items.data();
  std::uint64_t* to = from + count;
  const auto digitOf = [lowestBit](std::uint64_t item, unsigned digit) {
    return (item >> lowestBit >> (digit * digitBits)) & digitMask;
  };
  std::array<std::array<std::size_t, digitMask + 1>, digitCount> places{};
  for (std::size_t i = 0; i < count; ++i) {
    for (unsigned digit = 0; digit < digitCount; ++digit) {
      ++places[digit][digitOf(from[i], digit)];
    }
  }
  for (unsigned digit = 0; digit < digitCount; ++digit) {
    std::exclusive_scan(places[digit].begin(), places[digit].end(), places[digit].begin(),
                        std::size_t{0});
    for (std::size_t i = 0; i < count; ++i) {
      to[places[digit][digitOf(from[i], digit)]++] = from[i];
    }
    std::swap(from, to);
  }
}

} // namespace

SortedCloud::SortedCloud(Executor& executor, const Cloud& cloud, const Vector3& centre, double side)
    : m_keys(2 * cloud.size()), m_bitsPerAxis(bitsPerAxisFor(cloud.size())),
      m_cellSize(side / (1U << m_bitsPerAxis)) {
  const double cells = 1U << m_bitsPerAxis;
  const unsigned indexBits = 63 - 3 * m_bitsPerAxis;
  const std::uint64_t outside = std::uint64_t{1} << (3 * m_bitsPerAxis);
  // A third of a voxel off centre, which keeps a flat cloud off the voxels' faces at all sizes.
  const double middle = cells / 2 + cells / 48;
  m_corner = centre - Vector3::Constant(middle * m_cellSize);
  const double perLength = 1 / m_cellSize;
  forEachIndex(executor, cloud.size(), chunkCapacity, [&](std::size_t i) {
    std::uint64_t key = 0;
    for (unsigned axis = 0; axis < 3; ++axis) {
      const double cell = (cloud[i][axis] - centre[axis]) * perLength + middle;
      key |= cell >= 0 && cell < cells ? spreadBits(cell) << axis : outside;
    }
    m_keys[i] = std::min(key, outside) << indexBits | i;
  });
  radixSort(m_keys, indexBits);

  const auto comesFirst = [](const Vector3& left, const Vector3& right) {
    return std::lexicographical_compare(left.data(), left.data() + 3, right.data(),
                                        right.data() + 3);
  };
  m_points.reserve(cloud.size());
  for (std::size_t next = 0, kept = 0; next < cloud.size();) {
    const std::uint64_t key = m_keys[next] >> indexBits;
    for (; next < cloud.size() && m_keys[next] >> indexBits == key; ++next) {
      const Vector3& point = cloud[m_keys[next] - (key << indexBits)];
      if (m_points.size() == kept || point != m_points.back()) {
        m_points.push_back(point);
      }
    }
    if (m_points.size() > kept + 1) {
      const auto run = m_points.begin() + static_cast<std::ptrdiff_t>(kept);
      std::sort(run, m_points.end(), comesFirst);
      m_points.erase(std::unique(run, m_points.end()), m_points.end());
    }
    for (; kept < m_points.size(); ++kept) {
      m_keys[kept] = key;
    }
  }
  m_keys.resize(m_points.size());
}

std::size_t SortedCloud::countInFirstHalf(std::size_t first, std::size_t count) const {
  const std::uint64_t* keys = &m_keys[first];
  const std::uint64_t differing = keys[0] ^ keys[count - 1];
  if (differing == 0) {
    return count / 2;
  }
  const auto bit = static_cast<unsigned>(std::ilogb(static_cast<double>(differing)));
  return std::lower_bound(keys, keys + count, keys[count - 1] >> bit << bit) - keys;
}

Voxels SortedCloud::voxels(double size) const {
  const auto level = static_cast<unsigned>(
      std::clamp<double>(std::round(std::log2(size / m_cellSize)), 0, m_bitsPerAxis));
  const std::size_t inside =
      std::lower_bound(m_keys.begin(), m_keys.end(), std::uint64_t{1} << (3 * m_bitsPerAxis)) -
      m_keys.begin();
  return voxelise(m_points.data(), inside, m_cellSize * (1U << level), m_corner);
}

double sideAround(const Cloud& sample, const Vector3& centre) {
  std::vector<double> reaches;
  for (const Vector3& point : sample) {
    reaches.push_back((point - centre).lpNorm<Eigen::Infinity>());
  }
  const double typical = medianOf(reaches);
  constexpr double nearlyAll = 0.995;
  constexpr double farStray = 30; // times the typical distance
  const double widest = quantileOf(std::move(reaches), nearlyAll);
  return 6 * (typical > 0 ? std::min(widest, farStray * typical) : widest);
}

} // namespace transformfit
