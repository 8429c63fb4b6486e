#include "core/surface/Shape.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Quantile.h"
#include "core/sums/Vectorised.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t pointsLookedAt = 1024;

double nearestSquare(const Columns& points, std::size_t count, const Vector3& query) {
  return vectorised([&] {
    const double x = query.x();
    const double y = query.y();
    const double z = query.z();
    std::int64_t nearest = orderKey(infinity);
#pragma omp simd reduction(min : nearest)
    for (std::size_t i = 0; i < count; ++i) {
      const double value =
          square(points[0][i] - x) + square(points[1][i] - y) + square(points[2][i] - z);
      const std::int64_t other = orderKey(value > 0 ? value : infinity);
      nearest = other < nearest ? other : nearest;
    }
    return fromOrderKey(nearest);
  });
}

/// For each of the first `queries` points, the distance to the nearest other among `count`.
std::vector<double> neighbourDistances(const Cloud& sample, std::size_t queries,
                                       std::size_t count) {
  std::vector<double> distances(std::min(queries, sample.size()), infinity);
  count = std::min(count, sample.size());
  Columns points;
  for (std::size_t first = 0; first < count; first += tileCapacity) {
    const std::size_t size = std::min(tileCapacity, count - first);
    PointView(sample).load(first, size, points);
    for (std::size_t i = 0; i < distances.size(); ++i) {
      distances[i] = std::min(distances[i], nearestSquare(points, size, sample[i]));
    }
  }
  for (double& distance : distances) {
    distance = std::sqrt(distance);
  }
  return distances;
}

Moments momentsWithoutStrays(const Cloud& sample) {
  // Three times the median gap keeps all but 1 in 500 points of an evenly sampled surface.
  const std::vector<double> gaps = neighbourDistances(sample, pointsLookedAt, pointsLookedAt / 4);
  const double widestGap = 3 * medianOf(gaps);
  Moments moments;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    if (gaps[i] <= widestGap) {
      moments += Moments::ofPair(sample[i], sample[i], 1);
    }
  }
  return moments;
}

} // namespace

Shape::Shape(const Cloud& sample) : Shape(momentsWithoutStrays(sample)) {}

Shape::Shape(const Moments& moments) {
  centre = moments.source.origin + moments.source.offset;
  radius = std::sqrt(moments.source.scatter.trace() / moments.weight);
  axes = symmetricEigensystem(moments.source.scatter).vectors.rowwise().reverse();
  axes.col(2) = axes.col(0).cross(axes.col(1));
}

bool fillsSpace(const Cloud& sample, int dimension) {
  // With 16 times the points, the spacing falls by 2.5 in a volume, 4 on a surface and 16 on a
  // curve. Few points keep this above the noise on an outline.
  const double dividingRatio = dimension == 2 ? 5.5 : 3.1;
  const std::size_t many = std::min<std::size_t>(sample.size(), dimension == 2 ? 256 : 1024);
  const auto gap = [&](std::size_t count) {
    return medianOf(neighbourDistances(sample, 256, count));
  };
  return many >= 128 && gap(many / 16) / gap(many) < dividingRatio;
}

double spacingOf(const Cloud& sample, std::size_t count) {
  constexpr double halfSide = 0.6; // the share of random points with a neighbour within half of it
  constexpr std::size_t queries = 200;
  return 2 * quantileOf(neighbourDistances(sample, queries, count), halfSide);
}

} // namespace transformfit
