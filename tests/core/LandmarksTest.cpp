#include "Clouds.h"

namespace transformfit::test {
namespace {

TEST(Landmarks, FourOfFiveInThePlane) {
  const Points source{{16, 1, 0}, {3, 4, 0}, {3, 16, 0}, {17, 11, 0}, {0, 1, 0}};
  const Registration result =
      align(source, {{-1, 0, 0}, {-11, 17, 0}, {-16, 3, 0}, {-4, 3, 0}}, {}, 2);
  EXPECT_NEAR(result.description.rotation.value().degrees, -90, 1e-12);
  EXPECT_EQ(result.partners.size(), 4U);
  EXPECT_EQ(result.overlap, 0.8);
  EXPECT_EQ(result.warnings, Warnings());
}

TEST(Landmarks, AnyOrderWithSomeMissingOnEitherSide) {
  Generator generate(1);
  for (const Model& model : allModels()) {
    for (const std::ptrdiff_t count : {5, 6, 8, 11, 20, 50}) {
      if (model.family > Family::Euclidean || (count > 11 && model.axis < Axis::Z)) {
        continue;
      }
      const Points all = generate.points(model.dimension, count);
      const Matrix4 truth = generate.matrixOf(model);
      const Points source(all.begin() + count / 6, all.end());
      const Points target = generate.withNoise(
          moved(truth, Points(all.rbegin() + (count + 1) / 6, all.rend())), model.dimension, 0.001);
      const Registration result =
          align(source, target, {model.family, model.axis, true, {}, 0}, model.dimension);
      EXPECT_EQ(result.partners.size(), count - count / 6 - (count + 1) / 6)
          << model.name << ' ' << count;
      for (const auto& [from, to] : result.partners) {
        EXPECT_LT((moved(truth, from) - to).norm(), 0.006) << model.name << ' ' << count;
      }
      EXPECT_EQ(result.warnings, Warnings()) << model.name << ' ' << count;
    }
  }
}

TEST(Landmarks, ASquareIsAmbiguousUnlessItIsInPlace) {
  const Points square{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
  EXPECT_TRUE(warnsOf(align(square, placed(square, 1, {9, 0, 0}), {}, 2), "not unique"));
  const Registration near = align(square, placed(square, 1, {0.1, 0, 0}), {}, 2);
  EXPECT_NEAR(near.description.rotation.value().degrees, 0, 1e-12);
  EXPECT_EQ(near.warnings, Warnings());
}

TEST(Landmarks, UnrelatedPointsAndOtherUnitsWarn) {
  Generator generate(2);
  int warned = 0;
  for (int round = 0; round < 40; ++round) {
    const Points source = generate.points(2 + round % 2, 5 + round / 4);
    warned += align(source, generate.points(2 + round % 2, 7), {}, 2 + round % 2).warnings.empty()
                  ? 0
                  : 1;
  }
  EXPECT_GE(warned, 38);
  const Points points = generate.points(3, 8);
  EXPECT_TRUE(warnsOf(align(points, placed(points, 1.5)), "1.5 times"));
}

} // namespace
} // namespace transformfit::test
