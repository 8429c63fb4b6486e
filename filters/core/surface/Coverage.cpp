#include "core/surface/Coverage.h"

#include "core/surface/Strays.h"

namespace transformfit {
namespace {

// Shares of the points that are alone in their voxels.
constexpr double suspectLoneShare = 0.1;
constexpr double tooFineLoneShare = 0.4;

/// With fewer, a surface shows holes that are not there.
constexpr double fewestPointsInAVoxel = 2.5;

/// At least `count` of the points, at even steps.
Cloud thinned(const Cloud& points, std::size_t count) {
  Cloud some;
  for (std::size_t i = 0; i < points.size(); i += std::max<std::size_t>(1, points.size() / count)) {
    some.push_back(points[i]);
  }
  return some;
}

} // namespace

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
  m_spacing = 3 * Bulk(points).radius * std::pow(wanted, -m_exponent);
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
