#include "core/sums/DrawnPairs.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"

namespace transformfit {
namespace {

void keepLowestHashes(std::vector<DrawnPair>& drawn, std::size_t count) {
  std::sort(drawn.begin(), drawn.end(), [](const DrawnPair& left, const DrawnPair& right) {
    return left.hash != right.hash ? left.hash < right.hash
                                   : left.weights.sum() > right.weights.sum();
  });
  const auto isRepeat = [](const DrawnPair& left, const DrawnPair& right) {
    return left.hash == right.hash;
  };
  drawn.erase(std::unique(drawn.begin(), drawn.end(), isRepeat), drawn.end());
  drawn.resize(std::min(drawn.size(), count));
}

std::vector<DrawnPair> drawShare(const PairSet& pairs, double share, std::size_t count,
                                 std::uint64_t seed) {
  auto local = sumOverLocalPairs<Collected<DrawnPair>>(pairs, [&](auto& drawn, const Tile& tile) {
    const auto& [x, y, z] = tile.source;
    const auto& [u, v, w] = tile.target;
    for (std::size_t i = 0; i < tile.count; ++i) {
      const std::uint64_t hash = hashPoint(hashPoint(seed, x[i], y[i], z[i]), u[i], v[i], w[i]);
      if (unitInterval(hash) < share) {
        drawn.values.push_back({hash, pointAt(tile.source, i), pointAt(tile.target, i),
                                tile.weightsAt(i, pairs.dimension)});
      }
    }
  });
  keepLowestHashes(local.values, count);
  std::vector<DrawnPair> all = gatherValues(*pairs.executor, local.values);
  keepLowestHashes(all, count);
  return all;
}

} // namespace

std::vector<DrawnPair> drawPairs(const PairSet& pairs, std::int64_t total, std::size_t count,
                                 std::uint64_t seed) {
  double share = 1.25 * static_cast<double>(count) / static_cast<double>(total);
  std::vector<DrawnPair> drawn = drawShare(pairs, share, count, seed);
  while (drawn.size() < count && share < 1) { // Repeated pairs thin a draw out.
    share *= 8;
    drawn = drawShare(pairs, share, count, seed);
  }
  return drawn;
}

double extentOf(const std::vector<Vector3>& points, int dimension) {
  std::vector<double> values(points.size());
  const auto median = [&](const auto& valueOf) {
    std::transform(points.begin(), points.end(), values.begin(), valueOf);
    return medianOf(values);
  };
  Vector3 centre;
  for (int axis = 0; axis < 3; ++axis) {
    centre[axis] = median([axis](const Vector3& point) { return point[axis]; });
  }
  // The points of a uniform cube lie this far from its centre, in the median, for a side of 1.
  const double medianInUnitCube = dimension == 2 ? 0.40 : 0.49;
  return median([&](const Vector3& point) { return (point - centre).norm(); }) / medianInUnitCube;
}

} // namespace transformfit
