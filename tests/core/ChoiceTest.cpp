#include "Generate.h"

namespace transformfit::test {
namespace {

FitResult fitAutomatically(const Points& source, const Points& target, int dimension) {
  FitOptions options;
  options.family.reset();
  return fit(pairsOf(source, target, dimension), options);
}

TEST(Automatic, NamesTheTrueFamilyFromAFewPairs) {
  Generator generate(1);
  constexpr int trials = 300;
  for (const auto& [family, dimension, count] : {std::tuple(Family::Euclidean, 2, 5),
                                                 {Family::Euclidean, 3, 6},
                                                 {Family::Affine, 2, 6},
                                                 {Family::Affine, 3, 6},
                                                 {Family::Projective, 2, 9},
                                                 {Family::Projective, 3, 12}}) {
    const Model& model = findModel(dimension, family);
    int right = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const Points source = generate.points(dimension, count);
      const Points target =
          generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.01);
      right +=
          fitAutomatically(source, target, dimension).description.model->family == family ? 1 : 0;
    }
    EXPECT_GE(right, 0.9 * trials) << model.name;
    RecordProperty(model.name.substr(3) + model.name.substr(0, 2), right);
  }
}

TEST(Automatic, FivePickedPointsAreNotProjective) {
  const Points source{{0, 0, 0}, {100, 0, 0}, {0, 100, 0}, {100, 100, 0}, {50, 30, 0}};
  const Points target{{0, 0, 0}, {201, 1, 0}, {-1, 199, 0}, {201, 201, 0}, {99, 59, 0}};
  const FitResult result = fitAutomatically(source, target, 2);
  EXPECT_EQ(result.description.model->name, "2D Euclidean");
  EXPECT_EQ(result.warnings, Warnings());
}

TEST(Automatic, WarnsOfAMirrorOfAnotherSize) {
  const Points source{{0, 0, 0}, {4, 0, 0}, {0, 3, 0}};
  const Points target{{0, 0, 0}, {8, 0, 0}, {0, -6, 0}};
  EXPECT_TRUE(mentions(fitAutomatically(source, target, 2).warnings, "a mirror fits"));
  EXPECT_TRUE(
      mentions(fitTo(findModel(2, Family::Rigid), source, target).warnings, "a mirror fits"));
}

TEST(Automatic, WarnsWhenLevelSetsFitBetterIn2D) {
  const Points source{{0, 0, 5}, {10, 0, 5}, {0, 10, 5}, {10, 10, 5}, {3, 6, 5}};
  const auto lifted = [&](double xScale, double yScale) {
    return placed(moved(Vector4(xScale, yScale, 1, 1).asDiagonal(), source), 1, {0, 0, 2});
  };
  EXPECT_TRUE(mentions(fitAutomatically(source, lifted(2, 1), 3).warnings, "Dimension to 2D"));
  EXPECT_EQ(fitAutomatically(source, lifted(2, 2), 3).warnings, Warnings());
}

TEST(Automatic, WarnsWhenThePairsCannotTell) {
  const Points source{{0, 0, 0}, {4, 0, 0}, {0, 3, 0}};
  const Points target{{0, 0, 0}, {12, 0, 0}, {0, 3, 0}};
  EXPECT_TRUE(mentions(fitAutomatically(source, target, 2).warnings, "fits poorly"));
}

TEST(TwoDimensions, ZPlaysNoPart) {
  Generator generate(2);
  for (const Family family : {Family::Euclidean, Family::Projective}) {
    const Model& model = findModel(2, family);
    Points source = generate.points(2, 9);
    const Points exact = moved(generate.matrixOf(model), source);
    Points target = placed(exact, 1, {0, 0, notANumber});
    source[1].z() = notANumber;
    source[2].z() = 7;
    Points output(9);
    PairSet pairs = pairsOf(source, target, 2);
    pairs.segments[0].outputs.moved.doubles = output[0].data();
    FitOptions options = optionsFor(model);
    options.crossValidate = true;
    const FitResult result = fit(pairs, options);
    EXPECT_EQ(result.statistics.pairCount, 9);
    EXPECT_LT(result.leaveOneOutRmse.value(), 1e-12);
    EXPECT_EQ(result.warnings, Warnings());
    EXPECT_LT((output[1] - exact[1]).head<2>().norm(), 1e-12);
    EXPECT_LT((result.description.map(source[1]) - exact[1]).head<2>().norm(), 1e-12);
    EXPECT_EQ(output[2].z(), 7);
  }
}

TEST(Summary, ShowsTheDigitsThatTheErrorReaches) {
  Generator generate(3);
  const Points source = placed(generate.points(3, 20), 1e6);
  const Points target = generate.withNoise(placed(source, 1.00000125), 3, 0.001);
  const std::string text = summarise(fitTo(findModel(3, Family::Euclidean), source, target), {});
  EXPECT_NEAR(std::stod(text.substr(text.find("Scale ") + 6)), 1.00000125, 1e-9) << text;
}

} // namespace
} // namespace transformfit::test
