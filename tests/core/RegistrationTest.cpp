#include "Clouds.h"

namespace transformfit::test {
namespace {

TEST(Registration, FindsAWholeObjectFromAnyPose) {
  Generator generate(1);
  int found = 0;
  for (int round = 0; round < 100; ++round) {
    const Points inPlace = potato(generate, 2000, 0.005);
    const Matrix3 rotation = generate.anyRotation();
    const Points source = moved(motion(rotation, 5 * generate.normalVector()), inPlace);
    const Registration result = align(source, potato(generate, 3000, 0.005));
    found += missOf(result, source, inPlace) < 0.015 && result.warnings.empty() ? 1 : 0;
  }
  EXPECT_GE(found, 95);
  RecordProperty("found", found);
}

TEST(Registration, ACopyComesBackExactly) {
  Generator generate(2);
  for (const Points& target : {potato(generate, 20000, 0.002), potato(generate, 150, 0),
                               moved(Vector4(3, 2, 1, 1).asDiagonal(), generate.points(3, 3000))}) {
    const Points source = moved(smallMotion(generate, 10, 0.2), target);
    const Registration result = align(source, target);
    EXPECT_LT(missOf(result, source, target), 1e-9);
    EXPECT_EQ(result.overlap, 1);
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Registration, ACopyOfAFilledCloudIsFoundFromAnyPose) {
  Generator generate(13);
  for (const int dimension : {2, 3}) {
    const Points target = generate.points(dimension, 30000);
    const Points source = moved(generate.matrixOf(findModel(dimension, Family::Rigid)), target);
    EXPECT_LT(missOf(align(source, target, {}, dimension), source, target), 1e-9);
  }
}

TEST(Registration, CopesWithHalfAnOverlap) {
  Generator generate(3);
  for (int round = 0; round < 10; ++round) {
    const Points inPlace = terrain(generate, 8000, -0.5);
    const Points source = moved(smallMotion(generate, 6, 0.1), inPlace);
    const Registration result = align(source, terrain(generate, 12000, -1.5),
                                      round % 2 == 0 ? asPlaced() : RegistrationOptions());
    EXPECT_LT(missOf(result, source, inPlace), 0.005) << round;
    EXPECT_NEAR(result.overlap, 0.5, 0.05);
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Registration, CopesWithStraysRepeatsGapsAndDensities) {
  Generator generate(4);
  const auto spoiled = [&](Points points) {
    const Points strays = placed(generate.points(3, points.size() / 5), 3);
    points.insert(points.end(), strays.begin(), strays.end());
    points.insert(points.end(), 5000, Vector3::Zero());
    points.insert(points.end(), {Vector3(1e7, 0, 0), Vector3(notANumber, 0, 0)});
    return points;
  };
  for (const auto& [sourceCount, targetCount] :
       {std::pair(1500, 30000), {30000, 1500}, {8000, 8000}}) {
    const Points inPlace = potato(generate, sourceCount, 0.003);
    const Points source = moved(motion(generate.anyRotation(), {3, 2, 1}), spoiled(inPlace));
    const Registration result = align(source, spoiled(potato(generate, targetCount, 0.003)));
    EXPECT_LT(missOf(result, source, inPlace), 0.015) << sourceCount;
  }
}

TEST(Registration, WorksInAnyUnitsAndFarFromTheOrigin) {
  Generator generate(5);
  for (const auto& [unit, far] : {std::pair(1e-6, 0.0), {1e6, 0.0}, {20.0, 5e6}}) {
    const Vector3 offset = Vector3::Constant(far);
    const Points inPlace = potato(generate, 4000, 0.002);
    const Points source = placed(moved(smallMotion(generate, 15, 0.3), inPlace), unit, offset);
    const Registration result =
        align(source, placed(potato(generate, 4000, 0.002), unit, offset), asPlaced());
    EXPECT_LT(missOf(result, source, placed(inPlace, unit, offset)), 0.005 * unit);
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST(Registration, FindsEveryModelThatItOffers) {
  Generator generate(6);
  for (const Model& model : allModels()) {
    if (model.family <= Family::Euclidean) {
      const Points inPlace = potato(generate, 3000, 0.002, model.dimension);
      const Points source = moved(generate.matrixOf(model).inverse(), inPlace);
      const Registration result = align(source, potato(generate, 3000, 0.002, model.dimension),
                                        {model.family, model.axis, true, {}, 0}, model.dimension);
      EXPECT_LT(missOf(result, source, inPlace), 0.008) << model.name;
      EXPECT_EQ(result.warnings, Warnings()) << model.name;
      if (model.hasFixedAxis()) {
        const Vector3 axis = Vector3::Unit(model.fixedAxis());
        EXPECT_EQ((result.description.map.linearPart() * axis).cross(axis), Vector3::Zero());
      }
    }
  }
}

TEST(Registration, WarnsOfShapesThatSlide) {
  Generator generate(7);
  const std::vector<std::function<Vector3(const Vector3&)>> shapes{
      [](const Vector3& p) { return Vector3(p.x(), p.y(), 0); },
      [](const Vector3& p) {
        return Vector3(std::cos(pi * p.x()), std::sin(pi * p.x()), 2 * p.y());
      },
      [&](const Vector3& /*unused*/) { return generate.normalVector().normalized(); }};
  for (const auto& shape : shapes) {
    for (const auto& [count, noise] : {std::pair(500, 0.0), {3000, 0.01}, {20000, 0.01}}) {
      std::array<Points, 2> clouds{generate.points(3, count), generate.points(3, count)};
      for (Points& cloud : clouds) {
        std::transform(cloud.begin(), cloud.end(), cloud.begin(), shape);
        cloud = generate.withNoise(cloud, 3, noise);
      }
      const Registration result =
          align(moved(smallMotion(generate, 3, 0.05), clouds[0]), clouds[1]);
      EXPECT_TRUE(warnsOf(result, "undetermined")) << count;
      EXPECT_LT(result.description.rotation.value().degrees, 45) << "it flipped over";
    }
  }
}

TEST(Registration, WarnsOfASmallOverlapUnlessTheStartConfirmsIt) {
  Generator generate(8);
  const Points source = terrain(generate, 8000, 0);
  const Points target = terrain(generate, 8000, -1.6);
  const Registration confirmed = align(source, target, asPlaced());
  EXPECT_LT(missOf(confirmed, source, source), 0.01);
  EXPECT_EQ(confirmed.warnings, Warnings());
  EXPECT_TRUE(align(placed(source, 1, {7, 7, 7}), target).isDoubtful);
  EXPECT_TRUE(warnsOf(align(source, potato(generate, 8000, 0.002)), "overlap"));
}

TEST(Registration, WarnsOfVolumesThatOverlapInPart) {
  Generator generate(11);
  const Points bar = moved(Vector4(2, 1, 1, 1).asDiagonal(), generate.points(3, 4000));
  EXPECT_TRUE(warnsOf(align(bar, generate.points(3, 4000), asPlaced()), "volume"));
}

TEST(Registration, APartialOverlapDoesNotSlideShut) {
  // A corridor with one bump, where the two scans meet. Sliding would match far more points.
  Generator generate(12);
  const auto corridor = [&](double left) {
    Points points = generate.points(2, 8000);
    for (Vector3& p : points) {
      const double x = left + 1 + p.x();
      const double radius = 0.5 + 0.15 * std::exp(-20 * square(x) - 8 * square(p.y()));
      p = {x, 1.5 * radius * std::cos(pi * p.y()), radius * std::sin(pi * p.y())};
    }
    return generate.withNoise(points, 3, 0.002);
  };
  const Points inPlace = corridor(-0.5);
  const Points source = moved(smallMotion(generate, 3, 0.05), inPlace);
  EXPECT_LT(missOf(align(source, corridor(-1.5)), source, inPlace), 0.02);
}

TEST(Registration, AStartNearWhichNothingFitsIsKeptAndDoubted) {
  Generator generate(31);
  const Points target = terrain(generate, 10000, 0);
  const Points source = placed(potato(generate, 10000, 0.002), 1, {1, 0, 1.4});
  const Registration result = align(source, target, asPlaced());
  EXPECT_LT(missOf(result, source, source), 1e-15);
  EXPECT_TRUE(result.isDoubtful);
  EXPECT_TRUE(warnsOf(result, "set Start to Automatic"));
}

TEST(Registration, ACollapsingScaleIsAnError) {
  Generator generate(9);
  RegistrationOptions options = asPlaced();
  options.family = Family::Euclidean;
  EXPECT_THROW(align(potato(generate, 2000, 0), placed(potato(generate, 2000, 0), 0.01), options),
               Error);
}

TEST(Registration, AnInitialFitIsMadeToObeyTheModelOrElseKept) {
  Generator generate(10);
  const Points inPlace = potato(generate, 3000, 0.002);
  const Points target = potato(generate, 3000, 0.002);
  for (const double scale : {1.0, 1000.0}) {
    const Matrix4 truth = motion(scale * generate.anyRotation(), {1, 2, 3});
    const Points source = moved(truth.inverse(), inPlace);
    RegistrationOptions options;
    options.initialFit = Map::fromMatrix(smallMotion(generate, 5, 0.1) * truth *
                                         Vector4(1, 1, 1, scale == 1 ? 1.02 : 1).asDiagonal());
    const Registration result = align(source, target, options);
    EXPECT_LT(missOf(result, source, inPlace), 0.005);
    EXPECT_EQ(result.description.model->name, scale == 1 ? "3D Rigid" : "3D Euclidean");
    EXPECT_EQ(warnsOf(result, "InitialFit"), scale != 1);
  }
}

} // namespace
} // namespace transformfit::test
