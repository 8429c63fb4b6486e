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

DeviationOptions within(double tolerance, ToleranceZone zone = ToleranceZone::BothSides) {
  DeviationOptions options;
  options.tolerance = tolerance;
  options.zone = zone;
  return options;
}

/// The top of a plate of 100 by 60 at z = 0, lifted by `height(x, y)`.
template <typename Height>
Points topOfPlate(Generator& generate, std::size_t count, double noise, const Height& height) {
  Points points = generate.points(2, count);
  for (Vector3& point : points) {
    point = point.cwiseProduct(Vector3(49, 29, 0));
    point.z() = height(point.x(), point.y()) + noise * generate.normalVector().x();
  }
  return points;
}

double flat(double /*x*/, double /*y*/) {
  return 0;
}

Measured onPlate(const Points& scan, const DeviationOptions& options = {}, double thickness = 1) {
  const Triangles mesh = box({-50, -30, -thickness}, {50, 30, 0});
  return {scan, cornersOf(mesh), mesh, options};
}

TEST(Deviation, ADentThroughAThinWallIsMeasuredToTheFaceThatWasSeen) {
  Generator generate(4);
  const auto dent = [](double x, double y) { return -2 * std::exp(-(x * x + y * y) / 200); };
  const Points scan = topOfPlate(generate, 30000, 0.02, dent);
  const Measured measured = onPlate(scan, within(0.5));
  double wrong = 0;
  for (std::size_t i = 0; i < scan.size(); ++i) {
    wrong += std::abs(measured.values[i] - scan[i].z()) > 1e-9 ? 1 : 0;
  }
  EXPECT_EQ(wrong, 0);
  EXPECT_EQ(measured.sums.verdict, Judgement::Fail);
}

TEST(Deviation, AScanOfBothFacesOfAThinWallIsMeasuredToBoth) {
  Generator generate(5);
  for (const std::size_t ofBack : {30000, 5000}) {
    Points scan = topOfPlate(generate, 30000, 0.02, flat);
    const Points back = placed(topOfPlate(generate, ofBack, 0.02, flat), 1, {0, 0, -1});
    scan.insert(scan.end(), back.begin(), back.end());
    const Deviations sums = onPlate(scan, within(0.2)).sums;
    EXPECT_NEAR(sums.rms, 0.02, 0.001);
    EXPECT_EQ(sums.verdict, Judgement::Pass);
  }
}

TEST(Deviation, PerfectPartsPassDespiteNoiseAndOutliers) {
  Generator generate(6);
  int failed = 0;
  for (int trial = 0; trial < 100; ++trial) {
    Points scan = topOfPlate(generate, 3000, 0.05, flat);
    for (std::size_t i = 0; i < scan.size(); i += 100) {
      scan[i].z() += 3 * generate.normalVector().x();
    }
    // Half of a perfect part's points lie beyond a limit of 0.
    const DeviationOptions options =
        trial % 2 == 0 ? within(0.12) : within(0.25, ToleranceZone::PositiveOnly);
    failed += onPlate(scan, options, 30).sums.verdict == Judgement::Pass ? 0 : 1;
  }
  EXPECT_LE(failed, 1);
}

TEST(Deviation, ASmallDeepRegionFailsAndSoDoesAWideShallowOne) {
  Generator generate(7);
  for (const auto& [radius, height] : {std::pair(1.5, 0.6), {20.0, 0.35}, {1.5, -0.6}}) {
    const auto bump = [radius = radius, height = height](double x, double y) {
      return std::hypot(x - 7, y - 3) < radius ? height : 0;
    };
    const Points scan = topOfPlate(generate, 30000, 0.05, bump);
    EXPECT_EQ(onPlate(scan, within(0.3), 30).sums.verdict, Judgement::Fail) << radius;
    EXPECT_EQ(onPlate(scan, within(0.7), 30).sums.verdict, Judgement::Pass) << radius;
  }
}

TEST(Deviation, OneOfAFewProbesFailsThePart) {
  Points probes{{0, 0, 0.1}, {10, 0, -0.1}, {0, 10, 0.05}};
  EXPECT_EQ(onPlate(probes, within(0.2)).sums.verdict, Judgement::Pass);
  EXPECT_EQ(onPlate(probes, within(0.2, ToleranceZone::PositiveOnly)).sums.verdict,
            Judgement::Fail);
  probes.emplace_back(0, 0, 5000);
  EXPECT_EQ(onPlate(probes, within(0.2)).sums.verdict, Judgement::Fail);
}

TEST(Deviation, TooMuchNoiseIsNotJudged) {
  Generator generate(8);
  const Deviations sums = onPlate(topOfPlate(generate, 5000, 0.05, flat), within(0.08)).sums;
  EXPECT_EQ(sums.verdict, Judgement::NotJudged);
  EXPECT_EQ(summarise(sums, within(0.08)).find("Not Judged: the noise of 0.0"), 0U);
}

TEST(Deviation, StraysAreLeftOutButAFarRegionIsNot) {
  Generator generate(9);
  const Triangles mesh = box({-50, -30, 10}, {50, 30, 40});
  Points scan = placed(topOfPlate(generate, 10000, 0.05, flat), 1, {0, 0, 40});
  scan.insert(scan.end(), 700, Vector3::Zero());
  scan.emplace_back(0, 0, 1e4);
  const Deviations sums = Measured(scan, cornersOf(mesh), mesh, within(0.3)).sums;
  EXPECT_EQ(sums.strayCount, 701);
  EXPECT_NEAR(sums.rms, 0.05, 0.002);
  EXPECT_EQ(sums.verdict, Judgement::Pass);

  const Points piece = placed(generate.points(2, 100), 4, {0, 0, 900});
  scan.insert(scan.end(), piece.begin(), piece.end());
  const Deviations withPiece = Measured(scan, cornersOf(mesh), mesh, within(0.3)).sums;
  EXPECT_EQ(withPiece.strayCount, 701);
  EXPECT_EQ(withPiece.verdict, Judgement::Fail);
}

TEST(Deviation, RefusesATargetBeyondTheMaximumDistance) {
  const Triangles mesh = box({5, 5, 5}, {6, 6, 6});
  DeviationOptions options;
  options.maximumDistance = 1;
  EXPECT_THROW(Measured(Generator(3).points(3, 100), cornersOf(mesh), mesh, options), Error);
}

} // namespace
} // namespace transformfit::test
