#include "core/deviation/Noise.h"

#include "core/base/Quantile.h"

#include <numeric>

namespace transformfit {
namespace {

/// The root mean square of those within three deviations, which edges and strays are not.
double deviationOf(const std::vector<double>& magnitudes) {
  constexpr double halfNormalMedian = 0.6745;
  constexpr double cutoff = 3;
  constexpr double keptShare = 0.9866; // of the standard deviation, after that cut
  const double limit = cutoff * medianOf(magnitudes) / halfNormalMedian;
  double squares = 0;
  double count = 0;
  for (const double magnitude : magnitudes) {
    squares += magnitude <= limit ? square(magnitude) : 0;
    count += magnitude <= limit ? 1 : 0;
  }
  return std::sqrt(squares / count) / keptShare;
}

} // namespace

Noise::Noise(Executor& executor, const Cloud& points, const std::vector<double>& deviations,
             double knownLevel)
    : m_isKnown(knownLevel > 0) {
  constexpr std::size_t fewestPoints = 30;
  constexpr std::size_t neighbourCount = 6;
  constexpr std::size_t pointsInAPatch = 100;
  constexpr double beyondChance = 1.45; // Over three standard errors of a patch's level.
  constexpr std::size_t grain = 1024;
  if (knownLevel > 0 || points.size() < fewestPoints) {
    m_typical = knownLevel > 0 ? knownLevel : notANumber;
    return;
  }
  const PointTree tree(points);
  std::vector<double> magnitudes(points.size());
  forEachIndex(executor, points.size(), grain, [&](std::size_t i) {
    const PointTree::Neighbours near = tree.neighbours(points[i], neighbourCount + 1);
    double mean = 0;
    for (std::size_t k = 1; k < near.count; ++k) {
      mean += deviations[near.indices[k]] / neighbourCount;
    }
    magnitudes[i] = std::abs(deviations[i] - mean) / std::sqrt(1 + 1.0 / neighbourCount);
  });
  m_typical = deviationOf(magnitudes);

  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::size_t differing = 0;
  const auto placeOf = [&](std::size_t i) -> const Vector3& { return points[i]; };
  forEachCluster(order.data(), order.size(), pointsInAPatch, placeOf,
                 [&](const std::size_t* members, std::size_t count) {
                   std::vector<double> own;
                   Vector3 offset = Vector3::Zero();
                   for (const std::size_t* i = members; i != members + count; ++i) {
                     own.push_back(magnitudes[*i]);
                     offset += (points[*i] - points[*members]) / static_cast<double>(count);
                   }
                   m_centres.emplace_back(points[*members] + offset);
                   m_levels.push_back(deviationOf(own));
                   differing += m_levels.back() > beyondChance * m_typical ||
                                        beyondChance * m_levels.back() < m_typical
                                    ? 1
                                    : 0;
                 });
  constexpr std::size_t chanceRatio = 20; // One patch in so many may differ by chance.
  if (chanceRatio * differing > m_levels.size()) {
    m_tree.emplace(m_centres);
  }
}

double Noise::at(const Vector3& point, std::size_t& hint) const {
  if (!m_tree) {
    return m_typical;
  }
  hint = m_tree->nearest(point, hint);
  return m_levels[hint];
}

} // namespace transformfit
