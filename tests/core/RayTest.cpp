#include "core/surface/Ray.h"

#include <gtest/gtest.h>

namespace transformfit::test {
namespace {

const Ray downwards{{0.25, 0.25, 10}, {0.25, 0.25, -10}, 0.1, 0.1};

Triangle atHeight(double z) {
  return {Vector3(0, 0, z), Vector3(1, 0, z), Vector3(0, 1, z)};
}

TEST(Ray, MeetsTheFirstTriangleInFrontOfItsStart) {
  const auto hit =
      castRay(serialExecutor(), downwards, {atHeight(1), atHeight(3), atHeight(11)}, {});
  EXPECT_LT((hit.value_or(Vector3::Zero()) - Vector3(0.25, 0.25, 3)).norm(), 1e-12);
}

TEST(Ray, TakesAPointOfTheNearSideOfACloud) {
  const std::vector<Vector3> points{{0.25, 0.25, -5}, {0.3, 0.25, 5}, {0.5, 0.25, 9}};
  const auto hit = castRay(serialExecutor(), downwards, {}, {PointView(points)});
  EXPECT_EQ(hit.value_or(Vector3::Zero()), points[1]);
}

TEST(Ray, MissesWhatIsBehindItsStartOrOutOfReach) {
  const std::vector<Vector3> points{{0.5, 0.25, 0}};
  EXPECT_FALSE(castRay(serialExecutor(), downwards, {atHeight(11)}, {PointView(points)}));
}

} // namespace
} // namespace transformfit::test
