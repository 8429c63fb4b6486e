#include "Parts.h"

#include "core/deviation/Deviation.h"

namespace transformfit::test {
namespace {

struct Measured {
  std::vector<double> values;
  std::vector<double> limits;
  std::vector<std::int8_t> sides;
  Deviations sums;

  Measured(const Points& points, const Points& target, const Triangles& mesh,
           const DeviationOptions& options = {})
      : values(points.size()), limits(points.size()), sides(points.size()) {
    DeviationInputs inputs;
    inputs.input.segments = {{PointView(points)}};
    inputs.outputs = {{values.data(), limits.data(), sides.data()}};
    inputs.target.segments = {{PointView(target)}};
    inputs.targetTriangles = mesh;
    sums = measureDeviations(std::move(inputs), options);
  }
};

TEST(Deviation, IsTheSignedDistanceToABox) {
  const Vector3 half(3, 2, 1);
  const Triangles mesh = box(-half, half);
  const Points points = placed(Generator(1).points(3, 3000), 4);
  DeviationOptions options;
  options.tolerance = 0.5;
  const Measured measured(points, cornersOf(mesh), mesh, options);
  double above = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector3 beyond = points[i].cwiseAbs() - half;
    const double distance = beyond.cwiseMax(0).norm() + std::min(0.0, beyond.maxCoeff());
    EXPECT_NEAR(measured.values[i], distance, 1e-12) << i;
    EXPECT_EQ(measured.sides[i] != 0, std::abs(distance) > options.tolerance) << i;
    above += distance > options.tolerance ? 1 : 0;
  }
  EXPECT_DOUBLE_EQ(measured.sums.shareAbove, above / 3000);
}

TEST(Deviation, FindsALiftAndTheNoiseOverACloud) {
  Generator generate(2);
  const Points floor = generate.points(2, 20000);
  const Points lifted =
      generate.withNoise(placed(generate.points(2, 5000), 0.8, {0, 0, 0.01}), 3, 0.001);
  const Deviations sums = Measured(lifted, floor, {}).sums;
  EXPECT_NEAR(std::abs(sums.mean), 0.01, 1e-4);
  EXPECT_NEAR(sums.noiseLevel, 0.001, 2e-4);
  EXPECT_GT(sums.shareDetected, 0.99);
}

TEST(Deviation, RefusesATargetBeyondTheMaximumDistance) {
  const Triangles mesh = box({5, 5, 5}, {6, 6, 6});
  DeviationOptions options;
  options.maximumDistance = 1;
  EXPECT_THROW(Measured(Generator(3).points(3, 100), cornersOf(mesh), mesh, options), Error);
}

} // namespace
} // namespace transformfit::test
