#include "Generate.h"

#include "core/Compare.h"

// An option that the data do not need changes no result and drops no warning.
namespace transformfit::test {
namespace {

enum Option { AllowMirror, IncludeScaledAxes, UseTheRest, WeighAxes, CrossValidate, OptionCount };

struct Problem {
  Points source;
  Points target;
  int dimension;
  FitOptions options;

  FitResult solveWith(std::initializer_list<int> chosen) const {
    const auto has = [&](int option) {
      return std::count(chosen.begin(), chosen.end(), option) > 0;
    };
    PairSet pairs = pairsOf(source, target, dimension);
    pairs.usesPartialTargets = has(UseTheRest);
    if (has(WeighAxes)) {
      pairs.weighsAxes = true;
      pairs.segments[0].weights = [](std::size_t, std::size_t count, double* weights) {
        std::fill_n(weights, 3 * count, 1);
      };
    }
    FitOptions with = options;
    with.assumptions.allowsMirror = has(AllowMirror);
    with.includesScaledAxes = has(IncludeScaledAxes);
    with.crossValidate = has(CrossValidate);
    return fit(pairs, with);
  }

  FitResult checkAllPairsOfOptions() const {
    FitResult plain = solveWith({});
    for (int first = 0; first < OptionCount; ++first) {
      for (int second = 0; second <= first; ++second) {
        SCOPED_TRACE("options " + std::to_string(first) + " and " + std::to_string(second));
        const FitResult result = solveWith({first, second});
        EXPECT_EQ(result.description.model, plain.description.model);
        EXPECT_TRUE(result.description.matrix.isApprox(plain.description.matrix, 1e-10));
        EXPECT_EQ(result.outlierCount, plain.outlierCount);
        EXPECT_NEAR(result.inlierThreshold.value_or(0), plain.inlierThreshold.value_or(0), 1e-12);
        EXPECT_EQ(result.warnings, plain.warnings);
      }
    }
    return plain;
  }
};

Problem problemOf(Generator& generate, const Matrix4& truth, int dimension, std::size_t count,
                  std::size_t outlierCount) {
  Problem problem{generate.points(dimension, count), {}, dimension, {}};
  problem.target = generate.withNoise(moved(truth, problem.source), dimension, 0.002);
  for (std::size_t i = 0; i < outlierCount; ++i) {
    while ((problem.target[i] - moved(truth, problem.source[i])).norm() < 0.2) {
      problem.target[i] = moved(truth, generate.points(dimension, 1)[0]);
    }
  }
  return problem;
}

TEST_P(EveryModel, NeedlessOptionsChangeNothing) {
  const Matrix4 truth = generate.matrixOf(model);
  for (const std::size_t outlierCount : {0, 5}) {
    Problem problem = problemOf(generate, truth, dimension, 25, outlierCount);
    problem.options = optionsFor(model);
    if (outlierCount > 0) {
      problem.options.robust = {GetParam() % 2 == 0 ? 0 : 0.01, 0};
    }
    EXPECT_EQ(problem.checkAllPairsOfOptions().outlierCount, outlierCount);
    if (outlierCount == 0 || dimension == 2) {
      problem.options.family.reset();
      problem.checkAllPairsOfOptions();
    }
  }
}

TEST(Options, AutomaticFindsPerspectiveAmongOutliers) {
  Matrix4 truth;
  truth << 1, 0.1, 0, 0, -0.1, 1, 0, 0, 0, 0, 1, 0, 0.35, 0.175, 0, 1;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Generator generate(seed);
    Problem problem = problemOf(generate, truth, 2, 30, 6);
    problem.options = {std::nullopt, Axis::Any, RobustOptions{0.01, 0}};
    const FitResult result = seed < 3 ? problem.checkAllPairsOfOptions()
                                      : problem.solveWith({AllowMirror, IncludeScaledAxes});
    EXPECT_EQ(result.outlierCount, 6);
    EXPECT_LT((result.description.map({1, 1, 0}) - moved(truth, {1, 1, 0})).norm(), 0.01);
  }
}

TEST(Options, LevelSetsKeepTheirWarning) {
  Generator generate(1);
  Problem problem = problemOf(generate, generate.matrixOf(findModel(2, Family::Affine)), 2, 12, 0);
  problem = {placed(problem.source, 1, {0, 0, 5}), placed(problem.target, 1, {0, 0, 7}), 3, {}};
  problem.options.family.reset();
  EXPECT_TRUE(mentions(problem.checkAllPairsOfOptions().warnings, "Dimension to 2D"));
}

TEST(Options, NoiseDoesNotMirrorFlatPoints) {
  Generator generate(1);
  int doubts = 0;
  for (int trial = 0; trial < 20; ++trial) {
    const Points flat = generate.points(2, 10);
    const Problem problem{
        generate.withNoise(flat, 3, 1e-3), generate.withNoise(flat, 3, 1e-2), 3, {}};
    const FitResult result = problem.solveWith({AllowMirror});
    EXPECT_EQ(result.description.matrix, problem.solveWith({}).description.matrix);
    doubts += mentions(result.warnings, "mirror is in doubt") ? 1 : 0;
  }
  EXPECT_GT(doubts, 0);
}

// Where the data do need an option, RANSAC is as strong as without one.
TEST(Options, ASmallMinorityIsFoundWithAMirrorOrPartialTargets) {
  Generator generate(1);
  const Model& model = findModel(3, Family::Euclidean);
  const Matrix4 plain = generate.matrixOf(model);
  for (const Option option : {AllowMirror, UseTheRest}) {
    const Matrix4 truth = plain * Vector4(option == AllowMirror ? -1 : 1, 1, 1, 1).asDiagonal();
    Problem problem = problemOf(generate, truth, 3, 400, 320);
    for (std::size_t i = 320; i < 400 && option == UseTheRest; i += 4) {
      problem.target[i].z() = notANumber;
    }
    problem.options.robust = RobustOptions();
    const FitResult result = problem.solveWith({option});
    EXPECT_NEAR(static_cast<double>(result.outlierCount), 321, 1);
    EXPECT_LT((result.description.matrix - truth).norm(), 0.005);
  }
}

TEST(Options, ANoisySourceSaysWhenPerspectiveIsMissing) {
  Generator generate(1);
  Problem problem =
      problemOf(generate, generate.matrixOf(findModel(2, Family::Projective)), 2, 30, 0);
  problem.options.family.reset();
  problem.options.assumptions.noiseRatio = 1;
  EXPECT_TRUE(mentions(problem.solveWith({}).warnings, "no candidate with NoiseIn Both"));
}

TEST_P(EveryModel, ShuffledPairsSeemUnrelated) {
  const Points source = generate.points(dimension, 40);
  Points target = moved(generate.matrixOf(model), source);
  const auto warnings = [&] {
    return fitTo(findModel(dimension, Family::Rigid), source, target).warnings;
  };
  EXPECT_FALSE(mentions(warnings(), "unrelated"));
  std::rotate(target.begin(), target.begin() + 7, target.end());
  EXPECT_TRUE(mentions(warnings(), "unrelated"));
  EXPECT_TRUE(mentions(compareModels(pairsOf(source, target, dimension), Criterion::FTest).warnings,
                       "RegisterPointClouds"));
}

} // namespace
} // namespace transformfit::test
