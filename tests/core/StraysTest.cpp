#include "Generate.h"

#include "core/surface/Strays.h"

namespace transformfit::test {
namespace {

Cloud cloudAbout(const Vector3& centre, Generator& generate, std::size_t count = 2000) {
  const Points points = placed(generate.points(3, count), 1, centre);
  return {points.begin(), points.end()};
}

TEST(Strays, AFewFarPointsAndGroupsAreFound) {
  Generator generate(1);
  Cloud cloud = cloudAbout({5e6, 0, 0}, generate);
  cloud[17] += Vector3(0, 12, 0);
  cloud[900] = {1e300, 0, 0};
  for (std::size_t i = 1000; i < 1040; ++i) {
    cloud[i].z() -= 30;
  }
  const Strays strays(cloud, 3);
  EXPECT_EQ(strays.farCount, 42);
  EXPECT_EQ(strays.flagOf(0, 17), Strays::Far);
  EXPECT_EQ(strays.flagOf(0, 18), 0);
  EXPECT_EQ(Strays(cloud, 2).farCount, 2);
}

TEST(Strays, ALongThinPartIsNone) {
  Generator generate(2);
  Cloud cloud = cloudAbout({0, 0, 0}, generate);
  for (int step = 0; step < 40; ++step) {
    cloud.emplace_back(1 + 0.5 * step, 0.1, 0.1);
  }
  EXPECT_EQ(Strays(cloud, 3).count(), 0);
}

TEST(Strays, TheOriginIsNoReturnOnlyIfItIsRepeatedMoreThanOtherPoints) {
  Generator generate(3);
  Cloud cloud = cloudAbout({0, 0, 0}, generate, 300);
  cloud[5].setZero();
  EXPECT_EQ(Strays(cloud, 3).count(), 0);
  const Cloud once = cloud;
  for (int copy = 0; copy < 3; ++copy) {
    cloud.insert(cloud.end(), once.begin(), once.end());
  }
  EXPECT_EQ(Strays(cloud, 3).count(), 0);
  cloud.resize(cloud.size() + 20, Vector3::Zero());
  EXPECT_EQ(Strays(cloud, 3).noReturnCount, 24);
}

} // namespace
} // namespace transformfit::test
