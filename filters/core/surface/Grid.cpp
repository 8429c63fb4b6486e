#include "core/surface/Grid.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"

namespace transformfit {
namespace {

// Shares of the points that are alone in their voxels.
constexpr double suspectLoneShare = 0.1;
constexpr double tooFineLoneShare = 0.4;

/// With fewer, a surface shows holes that are not there.
constexpr double fewestPointsInAVoxel = 2.5;

std::uint64_t keyOf(const Vector3& cells) {
  constexpr double half = 1U << 20U; // Far strays share the outermost voxels.
  std::uint64_t key = 0;
  for (const double cell : cells) {
    // A third of a voxel keeps a flat cloud off the voxels' faces.
    key = key << 21U |
          static_cast<std::uint32_t>(std::clamp(cell + (half + 1.0 / 3), 0.0, 2 * half - 1));
  }
  return key;
}

/// The median of a few points on each axis, which no stray can be.
Vector3 middleOf(const Cloud& points) {
  Vector3 middle;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double> values;
    for (std::size_t i = 0; i < points.size(); i += points.size() / 15 + 1) {
      values.push_back(points[i][axis]);
    }
    middle[axis] = medianOf(std::move(values));
  }
  return middle;
}

/// At least `count` of the points, at even steps.
Cloud thinned(const Cloud& points, std::size_t count) {
  Cloud some;
  for (std::size_t i = 0; i < points.size(); i += std::max<std::size_t>(1, points.size() / count)) {
    some.push_back(points[i]);
  }
  return some;
}

/// The distance from the middle within which nearly all points lie.
double reachOf(const Cloud& points) {
  const Vector3 middle = middleOf(points);
  std::vector<double> distances;
  for (const Vector3& point : thinned(points, 500)) {
    distances.push_back((point - middle).norm());
  }
  constexpr double withoutStrays = 0.95;
  constexpr double withHuddledPoints = 0.9999;
  const double nearlyAll = quantileOf(distances, withoutStrays);
  return nearlyAll > 0 ? nearlyAll : quantileOf(distances, withHuddledPoints);
}

} // namespace

Voxels voxelise(const Cloud& points, double size) {
  std::size_t slotCount = 16;
  while (slotCount < 2 * points.size()) {
    slotCount *= 2;
  }
  std::vector<std::uint32_t> slots(slotCount, 0); // 1 more than the voxel's index
  std::vector<std::uint64_t> keys;
  std::vector<Vector3> sums;
  std::vector<double> populations;
  const Vector3 origin = middleOf(points);
  const double perLength = 1 / size;
  for (const Vector3& point : points) {
    const Vector3 offset = point - origin;
    const std::uint64_t key = keyOf(offset * perLength);
    std::size_t slot = scramble(key) & (slotCount - 1);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & (slotCount - 1);
    }
    if (slots[slot] == 0) {
      keys.push_back(key);
      sums.emplace_back(Vector3::Zero());
      populations.push_back(0);
      slots[slot] = static_cast<std::uint32_t>(keys.size());
    }
    sums[slots[slot] - 1] += offset;
    ++populations[slots[slot] - 1];
  }
  Voxels voxels{Cloud(keys.size()), {populations.begin(), populations.end()}, size};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    voxels.centroids[i] = origin + sums[i] / populations[i];
  }
  return voxels;
}

Coverage::Coverage(const Cloud& points, int dimension, double count)
    : m_exponent(1.0 / (dimension - 1)),
      m_mostPoints(static_cast<double>(points.size()) / fewestPointsInAVoxel) {
  constexpr std::size_t pointsInAVoxel = 8;
  const std::size_t wanted = std::max<std::size_t>(
      2, std::min(points.size() / pointsInAVoxel, static_cast<std::size_t>(count / 2)));
  // Many lone points are either strays or the thin, far parts of a scan. More points tell which.
  const double loneShare =
      measure(thinned(points, pointsInAVoxel * wanted), static_cast<double>(wanted));
  if (loneShare > suspectLoneShare && points.size() > 2 * pointsInAVoxel * wanted) {
    measure(thinned(points, 6 * pointsInAVoxel * wanted), static_cast<double>(wanted));
  }
}

double Coverage::measure(const Cloud& points, double wanted) {
  // The count need only be near the wanted one, and a damped step does not overshoot it.
  constexpr double leastExcess = 0.7;
  constexpr double mostExcess = 1.5;
  constexpr double damping = 0.8;
  constexpr int roundLimit = 12;
  m_spacing = 3 * reachOf(points) * std::pow(wanted, -m_exponent);
  for (int round = 1;; ++round) {
    const Voxels voxels = voxelise(points, m_spacing);
    const auto lone =
        static_cast<double>(std::count(voxels.populations.begin(), voxels.populations.end(), 1));
    m_count = std::max(1.0, static_cast<double>(voxels.populations.size()) - lone);
    const double excess = m_count / wanted;
    const double loneShare = lone / static_cast<double>(points.size());
    const bool isTooFine = loneShare > tooFineLoneShare;
    if (round == roundLimit || (!isTooFine && excess > leastExcess && excess < mostExcess)) {
      return loneShare;
    }
    m_spacing *= isTooFine ? 2 : std::pow(excess, damping * m_exponent);
  }
}

double Coverage::spacingFor(double count) const {
  return m_spacing * std::pow(m_count / std::min(count, m_mostPoints), m_exponent);
}

} // namespace transformfit
