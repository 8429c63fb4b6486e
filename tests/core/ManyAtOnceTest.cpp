#include "core/base/Hash.h"
#include "core/multiview/RegisterScans.h"
#include "core/shapes/AlignShapes.h"

#include <Eigen/Geometry>
#include <gtest/gtest.h>

namespace transformfit {
namespace {

Eigen::Isometry3d someMotion(int index) {
  return Eigen::Translation3d(index, 2, -index) *
         Eigen::AngleAxisd(1.3 * index, Vector3(1, index, 2).normalized());
}

TEST(ManyAtOnce, ScansJoinAndAStrayStays) {
  RandomNumbers random(1);
  std::vector<Cloud> clouds(4);
  std::vector<ScanInput> inputs;
  for (int scan = 0; scan < 4; ++scan) {
    for (int i = 0; i < 1500; ++i) {
      const double x = random.uniform() + (scan < 3 ? 0.4 * scan : 3);
      const double y = random.uniform();
      const double z = 0.1 * std::sin(5 * x * x + 3 * y) * std::cos(7 * y * y - 2 * x);
      clouds[scan].push_back(someMotion(scan) * Vector3(x, y, z));
    }
    inputs.push_back({"scan " + std::to_string(scan), {{PointView(clouds[scan])}}, {}});
  }
  const ScanRegistration result = registerScans(serialExecutor(), inputs, {});
  EXPECT_EQ(result.groups, std::vector({0, 0, 0, 1}));
  for (int scan = 0; scan < 4; ++scan) {
    const Vector3& point = clouds[scan][0];
    const Vector3 expected = scan < 3 ? someMotion(0) * someMotion(scan).inverse() * point : point;
    EXPECT_LT((result.descriptions[scan].map(point) - expected).norm(), 0.01) << scan;
  }
}

TEST(ManyAtOnce, CopiesWithMissingLandmarksCoincide) {
  for (const int count : {3, 40}) {
    const Cloud shape{{0, 0, 0}, {4, 0, 0}, {0, 2, 0}, {0, 0, 1}, {3, 1, 1}, {1, 2, 3}};
    std::vector<Cloud> clouds(count);
    Specimens specimens{{}, {}, [](std::size_t landmark) { return std::to_string(landmark); }};
    for (int i = 0; i < count; ++i) {
      for (const Vector3& point : shape) {
        clouds[i].push_back(someMotion(i) * Vector3((i + 1) * point));
      }
      clouds[i][1 + i % 5].setConstant(notANumber);
      specimens.points.emplace_back(clouds[i]);
      specimens.titles.emplace_back("one");
    }
    const ShapeAlignment result = alignShapes(serialExecutor(), specimens, {});
    EXPECT_EQ(result.estimatedCount, count);
    EXPECT_LT(result.distances.maxCoeff(), 1e-8);
    EXPECT_EQ(result.components.modes.size(), std::min(count - 1, 11));
    for (int i = 0; i < count; ++i) {
      EXPECT_NEAR(result.centroidSizes[i] / result.centroidSizes[0], i + 1, 1e-7);
      EXPECT_LT((result.descriptions[i].map(clouds[i][0]) - result.mean[0]).norm(), 1e-8);
    }
  }
}

} // namespace
} // namespace transformfit
