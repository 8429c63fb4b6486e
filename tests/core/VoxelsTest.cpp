#include "Generate.h"

#include "core/surface/SortedCloud.h"

#include <map>

namespace transformfit::test {
namespace {

Cloud cloudOf(const Points& points) {
  return {points.begin(), points.end()};
}

/// The points of each voxel, in the order of the voxels' first points.
std::vector<Points> binned(const Points& points, double size, const Vector3& corner) {
  std::map<std::array<double, 3>, std::size_t> numbers;
  std::vector<Points> bins;
  for (const Vector3& point : points) {
    const Vector3 cell = ((point - corner) / size).array().floor();
    const auto [place, isNew] = numbers.try_emplace({cell.x(), cell.y(), cell.z()}, bins.size());
    (isNew ? bins.emplace_back() : bins[place->second]).push_back(point);
  }
  return bins;
}

TEST(Voxels, EqualThoseOfAnOrderedMap) {
  Generator generate(1);
  const Vector3 corner(0.1, -0.2, 0.3);
  // The last has more voxels than the table starts with.
  for (const auto& [count, size] : {std::pair{1, 0.5}, {16, 0.01}, {3000, 0.3}, {50000, 0.03}}) {
    const Points points = generate.points(3, count);
    const std::vector<Points> bins = binned(points, size, corner);
    const Voxels voxels = voxelise(points.data(), points.size(), size, corner);
    ASSERT_EQ(voxels.centroids.size(), bins.size());
    for (std::size_t i = 0; i < bins.size(); ++i) {
      Vector3 sum = Vector3::Zero();
      for (const Vector3& point : bins[i]) {
        sum += point;
      }
      ASSERT_EQ(voxels.populations[i], static_cast<double>(bins[i].size()));
      ASSERT_LT((voxels.centroids[i] - sum / voxels.populations[i]).norm(), 1e-14);
    }
  }
}

TEST(Voxels, OfASortedCloudIgnoreItsOrderAndItsFarStrays) {
  Generator generate(2);
  Points points = generate.points(3, 20000);
  const auto voxelsOf = [](const Points& some) {
    return SortedCloud(serialExecutor(), cloudOf(some), Vector3::Zero(), 8).voxels(0.45);
  };
  const Voxels voxels = voxelsOf(points);
  EXPECT_EQ(voxels.size, 0.5);
  EXPECT_EQ(voxels.centroids.size(), 5 * 5 * 5); // The faces are off the sides of the points' cube.

  std::reverse(points.begin(), points.end());
  points.emplace_back(100, 0, 0);
  EXPECT_EQ(voxelsOf(points).centroids, voxels.centroids);
}

TEST(Voxels, KeepAFlatCloudExactlyFlat) {
  Generator generate(3);
  constexpr double height = 0.7;
  Cloud flat = cloudOf(generate.points(2, 2000));
  for (Vector3& point : flat) {
    point.z() = height;
  }
  const SortedCloud sorted(serialExecutor(), flat, {0, 0, height}, 8);
  for (const Voxels& voxels : {voxelise(flat, 0.3), sorted.voxels(0.3)}) {
    EXPECT_GT(voxels.centroids.size(), 40);
    for (const Vector3& centroid : voxels.centroids) {
      ASSERT_EQ(centroid.z(), height);
    }
  }
}

} // namespace
} // namespace transformfit::test
