#include "Clouds.h"

namespace transformfit::test {
namespace {

/// Hills that never repeat, over the square of this side.
Points landscape(Generator& generate, std::size_t count, double side) {
  Generator waves(99);
  std::vector<Vector4> terms(30);
  for (Vector4& term : terms) {
    const double frequency = waves.uniform(2, 12);
    const double heading = waves.uniform(0, 2 * pi);
    term = {frequency * std::cos(heading), frequency * std::sin(heading), waves.uniform(0, 7),
            0.12 / frequency};
  }
  Points points = placed(generate.points(2, count), side / 2, {side / 2, side / 2, 0});
  for (Vector3& p : points) {
    for (const Vector4& term : terms) {
      p.z() += term[3] * std::sin(term[0] * p.x() + term[1] * p.y() + term[2]);
    }
  }
  return generate.withNoise(points, 3, 0.002);
}

/// A long, bent shaft with unequal knobs. `build` makes another animal's.
Points bone(Generator& generate, std::size_t count, double build = 1) {
  Points points = generate.points(2, count);
  for (Vector3& p : points) {
    const double along = p.x();
    const double angle = pi * p.y();
    const auto knob = [&](double at, double heading) {
      return std::exp(-square((along - at) / 0.15) + 2 * (std::cos(angle - heading) - 1));
    };
    const double radius = (0.085 * build + 0.12 * knob(0.8, 0) + 0.07 * build * knob(0.7, 2) +
                           0.1 * knob(-0.85, 1) / build + 0.06 * knob(-0.8, -1.5)) *
                          std::sqrt(1 - std::pow(along, 24));
    p = {radius * std::cos(angle) + 0.06 * build * along * along, radius * std::sin(angle), along};
  }
  return generate.withNoise(points, 3, 0.001);
}

Points anywhere(Generator& generate, const Points& points, double scale = 1) {
  const Matrix3 rotation = generate.anyRotation();
  return moved(motion(rotation / scale, 5 * generate.normalVector()), points);
}

RegistrationOptions withFamily(Family family, Axis axis = Axis::Any) {
  return {family, axis, true, {}, 0};
}

TEST(AnyPose, HalfAnOverlap) {
  Generator generate(1);
  for (int round = 0; round < 5; ++round) {
    const Points inPlace = slab(landscape(generate, 15000, 3), 0, 0, 2);
    const Points source = anywhere(generate, inPlace);
    const Registration result = align(source, slab(landscape(generate, 15000, 3), 0, 1, 3));
    EXPECT_LT(missOf(result, source, inPlace), 0.01) << round;
    EXPECT_EQ(result.warnings, Warnings()) << round;
  }
}

TEST(AnyPose, ASmallPartAndALargeWholeEitherWayRound) {
  Generator generate(2);
  const Points whole = landscape(generate, 100000, 5);
  const Points part = slab(slab(landscape(generate, 100000, 5), 0, 3, 4), 1, 0.5, 1.5);
  const Points source = anywhere(generate, part);
  const Registration result = align(source, whole);
  EXPECT_LT(missOf(result, source, part), 0.005);
  EXPECT_EQ(result.warnings, Warnings());

  Registration reverse = align(whole, source);
  EXPECT_EQ(reverse.warnings, Warnings());
  reverse.description.map = reverse.description.map.inverse();
  EXPECT_LT(missOf(reverse, source, part), 0.005);
}

TEST(AnyPose, AboutANamedAxisAndInThePlane) {
  Generator generate(3);
  const Matrix4 turn = motion(Eigen::AngleAxisd(2.5, Vector3::UnitZ()).matrix(), {7, -3, 0});
  const Points part = slab(landscape(generate, 15000, 3), 0, 0, 2);
  const Registration levelled =
      align(moved(turn, part), slab(landscape(generate, 15000, 3), 0, 1, 3),
            withFamily(Family::Rigid, Axis::Z));
  EXPECT_LT(missOf(levelled, moved(turn, part), part), 0.01);

  const Points arc = slab(potato(generate, 3000, 0.002, 2), 1, -0.3, 9);
  const Registration flat =
      align(moved(turn, arc), slab(potato(generate, 3000, 0.002, 2), 0, -0.6, 9), {}, 2);
  EXPECT_LT(missOf(flat, moved(turn, arc), arc), 0.02);
}

TEST(AnyPose, AScaleOfTwoAtAPartialOverlapAndAnyForWholeObjects) {
  Generator generate(4);
  for (const double scale : {0.5, 2.0}) {
    const Points inPlace = slab(landscape(generate, 15000, 2.6), 0, 0, 2);
    const Points source = anywhere(generate, inPlace, scale);
    const Registration result = align(source, slab(landscape(generate, 15000, 2.6), 0, 0.6, 3),
                                      withFamily(Family::Euclidean));
    EXPECT_LT(missOf(result, source, inPlace), 0.01) << scale;
  }
  for (const double scale : {0.001, 25.4}) {
    const Points inPlace = potato(generate, 5000, 0.002);
    const Points source = anywhere(generate, inPlace, scale);
    EXPECT_LT(missOf(align(source, potato(generate, 5000, 0.002), withFamily(Family::Euclidean)),
                     source, inPlace),
              0.01);
  }
}

/// An ellipsoid with `lobes` equal lobes around its z axis, and one bump that tells them apart.
Points impeller(Generator& generate, int lobes, double bump) {
  Points points(12000);
  for (Vector3& point : points) {
    const Vector3 u = generate.normalVector().normalized();
    const double around = std::cos(lobes * std::atan2(u.y(), u.x()) + 2 * u.z());
    const double radius = 1 + 0.25 * around * (1 - square(u.z())) + 0.2 * u.z() * square(u.z()) +
                          bump * std::exp(-25 * (u - Vector3(0.8, 0, 0.6)).squaredNorm());
    point = radius * u.cwiseProduct(Vector3(1, 1, 0.6));
  }
  return generate.withNoise(points, 3, 0.001);
}

// These lie on each other as wholes, so the short search sees them first.
TEST(Judging, APlacementThatIsOffByANearSymmetryIsNotConfirmed) {
  Generator generate(21);
  for (const int lobes : {2, 3, 5, 7}) {
    const Points inPlace = impeller(generate, lobes, 0.3);
    const Matrix3 turn = Eigen::AngleAxisd(2 * pi / lobes, Vector3::UnitZ()).matrix();
    const Points source = moved(motion(turn, {0.02, 0, 0}), inPlace);
    EXPECT_LT(missOf(align(source, impeller(generate, lobes, 0.3)), source, inPlace), 0.01)
        << lobes;
  }
}

TEST(Judging, ANearPlacementEndsWhereAFarOneDoes) {
  Generator generate(22);
  const Points inPlace = potato(generate, 20000, 0.002);
  const Points target = potato(generate, 20000, 0.002);
  const Points near = moved(smallMotion(generate, 4, 0.05), inPlace);
  const Points far = anywhere(generate, inPlace);
  const Registration fromNear = align(near, target);
  EXPECT_LT(missOf(fromNear, near, inPlace), 2 * missOf(align(far, target), far, inPlace));
  EXPECT_EQ(fromNear.warnings, Warnings());
  EXPECT_TRUE(warnsOf(align(placed(near, 1.02, Vector3::Zero()), target), "Euclidean"));
}

TEST(Judging, RigidSuggestsEuclidean) {
  Generator generate(5);
  for (const auto& [scale, phrase] :
       {std::pair(1.05, "1.05 times"), {0.5, "be 0.5"}, {17, "17 times"}}) {
    Warnings said;
    try {
      said = align(anywhere(generate, potato(generate, 9000, 0.001), scale),
                   potato(generate, 9000, 0.001))
                 .warnings;
    } catch (const Error& error) {
      said = {error.what()};
    }
    EXPECT_TRUE(mentions(said, phrase) && mentions(said, "Euclidean"))
        << testing::PrintToString(said);
  }
}

TEST(Judging, BonesDoNotSlide) {
  Generator generate(6);
  for (const double build : {1.0, 1.1, 0.9}) {
    const Points inPlace = bone(generate, 8000);
    const Points source = anywhere(generate, inPlace);
    const Registration result = align(source, bone(generate, 8000, build));
    EXPECT_LT(missOf(result, source, inPlace), build == 1 ? 0.003 : 0.03);
    EXPECT_EQ(result.warnings, Warnings()) << build;
  }
}

TEST(Judging, ABeamWarns) {
  Generator generate(7);
  const std::vector<Vector3> corners{{0, 0, 0},       {0.6, 0, 0},    {0.6, 0.15, 0},
                                     {0.15, 0.15, 0}, {0.15, 0.4, 0}, {0, 0.4, 0}};
  const auto beam = [&](double start) {
    Points points(8000);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double share = generate.uniform(0, 1);
      points[i] = share * corners[i % 6] + (1 - share) * corners[(i + 1) % 6];
      points[i].z() = generate.uniform(start, start + 2);
    }
    return generate.withNoise(points, 3, 0.002);
  };
  for (int round = 0; round < 4; ++round) {
    const Points source = round % 2 == 0 ? moved(smallMotion(generate, 5, 0.05), beam(0))
                                         : anywhere(generate, beam(0));
    EXPECT_TRUE(warnsOf(align(source, beam(1)), "undetermined")) << round;
  }
}

TEST(Judging, CloudsThatShareNothingWarn) {
  Generator generate(8);
  for (int round = 0; round < 3; ++round) {
    const Points source =
        anywhere(generate, slab(landscape(generate, 12000, 4), round % 2, 0, 1.9));
    EXPECT_NE(align(source, slab(landscape(generate, 12000, 4), round % 2, 2.1, 4)).warnings,
              Warnings());
  }
}

TEST(Judging, DensePointsNearAScannerDoNotDecide) {
  // Level ground within 0.5 of each scanner holds four points in five, and matches in any turn.
  Generator generate(9);
  const Vector3 first(1.2, 1.5, 0);
  const Vector3 second(2.2, 1.5, 0);
  const auto scanFrom = [&](const Vector3& scanner) {
    Points points = landscape(generate, 9000, 3.4);
    for (Vector3& p : points) {
      const double away = std::min((p - first).head<2>().norm(), (p - second).head<2>().norm());
      p.z() *= std::clamp(4 * (away - 0.5), 0.0, 1.0);
    }
    const Points near =
        generate.withNoise(placed(generate.points(2, 36000), 0.3, scanner), 3, 0.002);
    points.insert(points.end(), near.begin(), near.end());
    return points;
  };
  const Points inPlace = scanFrom(first);
  const Points source = placed(inPlace, 1, second - first);
  EXPECT_LT(missOf(align(source, scanFrom(second)), source, inPlace), 0.01);
}

} // namespace
} // namespace transformfit::test
