#include "Generate.h"

#include <Eigen/Geometry>

namespace transformfit::test {
namespace {

constexpr int rounds = 20;

double squaredError(const Matrix4& matrix, const Points& source, const Points& target) {
  double total = 0;
  for (std::size_t i = 0; i < source.size(); ++i) {
    total += (moved(matrix, source[i]) - target[i]).squaredNorm();
  }
  return total;
}

/// A small random map of the model's own kind.
Matrix4 nudge(const Model& model, Generator& generate, double size) {
  const int d = model.dimension;
  Matrix4 matrix = translationMatrix(size * generate.normalVector(d));
  if (model.hasRotation()) {
    const Vector3 axis = model.hasFixedAxis() ? Vector3(Vector3::Unit(model.fixedAxis()))
                                              : generate.normalVector().normalized();
    matrix.topLeftCorner<3, 3>() = Eigen::AngleAxisd(size * generate.normal(), axis).matrix();
    matrix.topLeftCorner(d, d) *= model.family == Family::Rigid ? 1 : 1 + size * generate.normal();
  } else {
    for (const Coefficient& coefficient : model.coefficients) {
      matrix(coefficient.row, coefficient.column) += size * generate.normal();
    }
  }
  return matrix;
}

TEST_P(EveryModel, RecoversAKnownMapFromTheFewestPairsAndFromMany) {
  for (int round = 0; round < rounds; ++round) {
    const Matrix4 truth = generate.matrixOf(model);
    const Points source = generate.points(dimension, round == 0 ? 20000 : model.minimumPairs);
    const FitResult result = fitTo(model, source, moved(truth, source));
    const Eigen::MatrixXd expected = truth(activeIndices(dimension), activeIndices(dimension));
    EXPECT_LT((result.description.matrix - expected).norm(), round == 0 ? 1e-13 : 1e-9);
  }
}

TEST_P(EveryModel, RefusesOnePairLess) {
  const Points source = generate.points(dimension, model.minimumPairs - 1);
  EXPECT_THROW(fitTo(model, source, source), Error);
}

TEST_P(EveryModel, NoNearbyMapFitsBetter) {
  for (int round = 0; round < rounds; ++round) {
    const Points source = generate.points(dimension, 12);
    const Points target =
        generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.2);
    const FitResult result = fitTo(model, source, target);
    const Matrix4 best = result.description.map.uncentred();
    const double error = squaredError(best, source, target);
    EXPECT_NEAR(result.statistics.rmse, std::sqrt(error / 12), 1e-12);
    for (int trial = 0; trial < 20; ++trial) {
      EXPECT_GT(squaredError(nudge(model, generate, 1e-5) * best, source, target), error);
    }
  }
}

TEST_P(EveryModel, NeverFitsWorseThanAModelItContains) {
  for (int round = 0; round < rounds; ++round) {
    const Points source = generate.points(dimension, 15);
    const Points target = generate.withNoise(source, dimension, 0.025 * round);
    const double rmse = fitTo(model, source, target).statistics.rmse;
    EXPECT_LT(rmse, 1e-14 + 0.075 * round);
    for (const Model& simpler : allModels()) {
      if (model.contains(simpler)) {
        EXPECT_LE(rmse, fitTo(simpler, source, target).statistics.rmse + 1e-14) << simpler.name;
      }
    }
  }
}

TEST_P(EveryModel, OrderAndUnitsDoNotMatter) {
  Points source = generate.points(dimension, 700);
  Points target = generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.05);
  const FitResult reference = fitTo(model, source, target);
  std::reverse(source.begin(), source.end());
  std::reverse(target.begin(), target.end());
  const Vector3 probe = source[0];
  for (const double unit : {1.0, 1e-9, 1e9}) {
    const FitResult result = fitTo(model, placed(source, unit), placed(target, unit));
    EXPECT_LT(
        (result.description.map(unit * probe) / unit - reference.description.map(probe)).norm(),
        1e-12);
    EXPECT_NEAR(result.statistics.rSquared, reference.statistics.rSquared, 1e-13);
    EXPECT_NEAR(result.inference.estimates[0].standardError / unit,
                reference.inference.estimates[0].standardError, 1e-12);
    EXPECT_EQ(result.warnings, Warnings());
  }
}

TEST_P(EveryModel, SurveyCoordinatesComeBackAndInvert) {
  const Vector3 offset(5e6, 4.4e6, dimension == 3 ? 5e6 : 0);
  const Points local = generate.points(dimension, 30);
  const Points source = placed(local, 100, offset);
  const Points target = placed(moved(generate.matrixOf(model), local), 100, offset);
  const Map map = fitTo(model, source, target).description.map;
  for (std::size_t i = 0; i < source.size(); ++i) {
    EXPECT_LT((map(source[i]) - target[i]).norm(), 1e-8);
    EXPECT_LT((map.inverse()(map(source[i])) - source[i]).norm(), 1e-8);
  }
}

TEST_P(EveryModel, AWeightCountsAsThatManyCopies) {
  const Points source = generate.points(dimension, 12);
  const Points target =
      generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.05);
  Points repeatedSource;
  Points repeatedTarget;
  for (std::size_t i = 0; i < source.size(); ++i) {
    repeatedSource.insert(repeatedSource.end(), i % 4, source[i]);
    repeatedTarget.insert(repeatedTarget.end(), i % 4, target[i]);
  }
  PairSet pairs = pairsOf(source, target, dimension);
  pairs.segments[0].weights = [](std::size_t first, std::size_t count, double* weights) {
    for (std::size_t i = 0; i < count; ++i) {
      weights[i] = 0.37 * static_cast<double>((first + i) % 4);
    }
  };
  const FitResult weighted = fit(pairs, optionsFor(model));
  const FitResult repeated = fitTo(model, repeatedSource, repeatedTarget);
  EXPECT_LT((weighted.description.matrix - repeated.description.matrix).norm(), 1e-10);
  EXPECT_NEAR(weighted.statistics.rmse, repeated.statistics.rmse, 1e-13);
  EXPECT_EQ(weighted.statistics.pairCount, 9);
}

TEST(Affine, KeepsItsDigitsOnAThinLayout) {
  Generator generate(1);
  const Model& model = findModel(3, Family::Affine);
  Matrix4 squeeze = Matrix4::Identity();
  squeeze.topLeftCorner<3, 3>() = generate.anyRotation() * Vector3(1, 1, 1e-6).asDiagonal();
  const Points source = moved(squeeze, generate.points(3, 50));
  const Matrix4 truth = generate.matrixOf(model);
  EXPECT_LT((fitTo(model, source, moved(truth, source)).description.matrix - truth).norm(), 1e-8);
}

TEST(Projective, FindsAMapWhoseHorizonCrossesThePoints) {
  Generator generate(1);
  Matrix4 truth = Matrix4::Identity();
  truth(3, 0) = 2;
  const Points source = generate.points(2, 30);
  const FitResult result = fitTo(findModel(2, Family::Projective), source, moved(truth, source));
  EXPECT_NEAR(result.description.matrix(2, 0), 2, 1e-10);
  ASSERT_EQ(result.warnings.size(), 1);
  EXPECT_NE(result.warnings[0].find("horizon"), std::string::npos);
}

} // namespace
} // namespace transformfit::test
