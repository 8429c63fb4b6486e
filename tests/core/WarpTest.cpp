#include "Generate.h"

#include "core/FitWarp.h"

#include <cmath>

namespace transformfit::test {
namespace {

/// A quadratic bend.
Points bent(Points points) {
  for (Vector3& p : points) {
    p += 0.1 * Vector3(p.y() * p.y(), p.x() * p.y(), p.x() * p.z());
  }
  return points;
}

double rmsMiss(const WarpResult& result, const Points& source, const Points& target) {
  const Motion motion(result.warp);
  double squares = 0;
  for (std::size_t i = 0; i < source.size(); ++i) {
    squares += (motion(source[i]) - target[i]).squaredNorm();
  }
  return std::sqrt(squares / static_cast<double>(source.size()));
}

TEST(Warp, ASplineWithoutSmoothingPassesThroughItsPairs) {
  Generator generate(1);
  for (const int dimension : {2, 3}) {
    const Points source = generate.points(dimension, 60);
    const Points target = generate.withNoise(bent(source), dimension, 0.02);
    const WarpResult result = fitWarp(pairsOf(source, target, dimension), {WarpKind::ThinPlate, 0});
    EXPECT_LT(rmsMiss(result, source, target), 1e-9);
  }
}

TEST(Warp, AQuadraticHoldsBeyondItsPairs) {
  Generator generate(2);
  for (const int dimension : {2, 3}) {
    const Points source = generate.points(dimension, 40);
    const Points others = placed(generate.points(dimension, 100), 3);
    const WarpResult result =
        fitWarp(pairsOf(source, bent(source), dimension), {WarpKind::Quadratic, std::nullopt});
    EXPECT_LT(rmsMiss(result, others, bent(others)), 1e-10);
  }
}

TEST(Warp, ASmoothedSplineComesNearerThanItsPairs) {
  constexpr double noise = 0.02;
  Generator generate(3);
  for (const std::size_t count : {200, 6000}) { // exact, and on fewer centres
    const Points source = generate.points(2, count);
    const WarpResult result =
        fitWarp(pairsOf(source, generate.withNoise(bent(source), 2, noise), 2));
    EXPECT_LT(rmsMiss(result, source, bent(source)), noise);
    EXPECT_NEAR(result.leaveOneOutRmse, std::sqrt(2) * noise, noise / 4);
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Warp, ARobustSplineLeavesFalsePairsOut) {
  Generator generate(4);
  const Points source = generate.points(3, 120);
  Points target = generate.withNoise(bent(source), 3, 0.005);
  for (std::size_t i = 0; i < 12; ++i) {
    target[i] += 0.5 * generate.normalVector().normalized();
  }
  const WarpResult result =
      fitWarp(pairsOf(source, target, 3), {WarpKind::ThinPlate, std::nullopt, RobustOptions()});
  EXPECT_NEAR(static_cast<double>(result.outlierCount), 12, 1);
  EXPECT_LT(rmsMiss(result, source, bent(source)), 0.015);
}

} // namespace
} // namespace transformfit::test
