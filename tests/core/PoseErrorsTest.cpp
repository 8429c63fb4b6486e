#include "Parts.h"

#include "core/statistics/Uncertainty.h"

namespace transformfit::test {
namespace {

/// Adds a field of random waves with this RMS, whose crests are about `wavelength` apart.
Points withSmoothError(Generator& generate, Points points, const Vector3& direction, double size,
                       double wavelength) {
  constexpr int waves = 20;
  const Points original = points;
  for (int wave = 0; wave < waves; ++wave) {
    const Vector3 frequency =
        generate.normalVector().normalized() * 2 * pi / wavelength * generate.uniform(0.3, 1.3);
    const double phase = generate.uniform(0, 2 * pi);
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i] += direction.normalized() * size * std::sqrt(2.0 / waves) *
                   std::cos(frequency.dot(original[i]) + phase);
    }
  }
  return points;
}

/// Sums the stated and the observed squared errors of moved points.
struct Calibration {
  double stated = 0;
  double observed = 0;

  void add(const Registration& result, const Matrix4& start, const Points& inPlace) {
    for (std::size_t i = 0; i < std::min<std::size_t>(50, inPlace.size()); ++i) {
      const Vector3 point = moved(start, inPlace[i]);
      stated +=
          positionCovariance(result.description.map, result.inference.centredCovariance, point)
              .trace();
      observed += (result.description.map(point) - inPlace[i]).squaredNorm();
    }
  }

  void expectWithin(double factor) const {
    const double ratio = std::sqrt(stated / observed);
    EXPECT_LT(ratio, factor);
    EXPECT_GT(ratio, 1 / factor);
  }
};

constexpr int rounds = 40;

TEST(PoseErrors, OnAMeshEitherWayRound) {
  Generator generate(1);
  Calibration forth;
  Calibration back;
  RegistrationOptions scaling = asPlaced();
  scaling.family = Family::Euclidean;
  scaling.knownScale = 10;
  for (int round = 0; round < rounds; ++round) {
    const Points scan = scanOf(generate, bracket(), {0.6, 0.5, 1}, 0.05, 3000);
    const Matrix4 start = smallMotion(generate, 1, 0.3);
    const Matrix4 shrunk = Vector4(0.1, 0.1, 0.1, 1).asDiagonal() * start;
    forth.add(scanOntoMesh(moved(start, scan), bracket(), asPlaced()), start, scan);
    back.add(meshOnto(moved(shrunk, bracket()), scan, {}, scaling), shrunk, scan);
  }
  forth.expectWithin(1.3);
  back.expectWithin(1.3);
}

TEST(PoseErrors, BetweenClouds) {
  Generator generate(2);
  for (const auto& [dimension, count, noise] :
       {std::tuple(3, 4000, 0.005), {3, 12000, 0.01}, {2, 2000, 0.005}}) {
    Calibration calibration;
    for (int round = 0; round < rounds; ++round) {
      const Points scan = potato(generate, count, noise, dimension);
      const Matrix4 start = translationMatrix(0.02 * generate.normalVector(dimension));
      calibration.add(align(moved(start, scan), potato(generate, count, noise, dimension),
                            asPlaced(), dimension),
                      start, scan);
    }
    calibration.expectWithin(1.3);
  }
}

TEST(PoseErrors, OfLandmarks) {
  Generator generate(3);
  Calibration calibration;
  for (int round = 0; round < 4 * rounds; ++round) {
    const Points points = generate.points(3, 12);
    calibration.add(align(points, generate.withNoise(points, 3, 0.005), asPlaced()),
                    Matrix4::Identity(), points);
  }
  calibration.expectWithin(1.3);
}

TEST(PoseErrors, WithSmoothScannerError) {
  Generator generate(4);
  const Vector3 view(0.6, 0.5, 1);
  for (const double wavelength : {15, 40, 80}) {
    Calibration onMesh;
    Calibration onCloud;
    for (int round = 0; round < rounds / 4; ++round) {
      const Points scan = withSmoothError(generate, scanOf(generate, bracket(), view, 0.03, 5000),
                                          view, 0.05, wavelength);
      onMesh.add(scanOntoMesh(scan, bracket(), asPlaced()), Matrix4::Identity(), scan);
      const Points lump =
          withSmoothError(generate, potato(generate, 4000, 0.002), view, 0.005, wavelength / 40);
      onCloud.add(align(lump, potato(generate, 4000, 0.002), asPlaced()), Matrix4::Identity(),
                  lump);
    }
    onMesh.expectWithin(2);
    onCloud.expectWithin(2);
  }
}

TEST(PoseErrors, AFreeMotionIsInfinite) {
  Generator generate(5);
  const Points patch = generate.withNoise(placed(generate.points(2, 3000), 10), 3, 0.02);
  const Points floor = generate.withNoise(placed(generate.points(2, 20000), 30), 3, 0.02);
  for (const Registration& result :
       {scanOntoMesh(patch, box({-30, -30, -9}, {30, 30, 0}), asPlaced()),
        align(patch, floor, asPlaced())}) {
    const std::vector<Estimate>& shifts = result.inference.estimates;
    EXPECT_EQ(result.freeMotions, 3);
    EXPECT_EQ(shifts[0].standardError, infinity);
    EXPECT_EQ(shifts[1].standardError, infinity);
    EXPECT_LT(shifts[2].standardError, 0.1);
    EXPECT_GT(
        positionCovariance(result.description.map, result.inference.centredCovariance, patch[0])
            .trace(),
        25);
  }
}

} // namespace
} // namespace transformfit::test
