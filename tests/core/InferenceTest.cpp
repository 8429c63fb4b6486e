#include "Generate.h"

#include "core/Compare.h"
#include "core/statistics/Uncertainty.h"

#include <Eigen/Geometry>

namespace transformfit::test {
namespace {

/// The true value of each row of the coefficient table.
std::vector<double> trueValues(const Model& model, const Matrix4& truth) {
  std::vector<double> values;
  values.reserve(model.coefficients.size());
  for (const Coefficient& coefficient : model.coefficients) {
    values.push_back(truth(coefficient.row, coefficient.column));
  }
  if (model.hasRotation()) {
    Matrix3 block = truth.topLeftCorner<3, 3>();
    const double scale = block.col(0).norm();
    block.leftCols(model.dimension) /= scale;
    const double angle = std::acos((block.trace() - 1) / 2) * degreesPerRadian;
    values.insert(values.end(), {scale, model.dimension == 2 ? -angle : angle});
  }
  return values;
}

TEST_P(EveryModel, IntervalsCoverTheTruthAndPositionErrorsAreRight) {
  constexpr int runs = 2500; // Coverage then varies by 0.44%.
  const Matrix4 truth = generate.matrixOf(model);
  const std::vector<double> expected = trueValues(model, truth);
  const Points source = generate.points(dimension, 14);
  const Points exact = moved(truth, source);
  const Vector3 probe(1.5, -0.5, dimension == 3 ? 1 : 0);
  const Vector3 image = moved(truth, probe);

  std::vector<int> covered(expected.size());
  Eigen::Array2d observed = Eigen::Array2d::Zero();
  Eigen::Array2d predicted = Eigen::Array2d::Zero();
  for (int run = 0; run < runs; ++run) {
    const FitResult result = fitTo(model, source, generate.withNoise(exact, dimension, 0.005));
    for (std::size_t i = 0; i < expected.size(); ++i) {
      const Estimate& estimate = result.inference.estimates.at(i);
      covered[i] += estimate.lower <= expected[i] && expected[i] <= estimate.upper ? 1 : 0;
    }
    const Map& map = result.description.map;
    const Map inverse = map.inverse();
    const EntryMatrix& covariance = result.inference.centredCovariance;
    observed +=
        Eigen::Array2d((map(probe) - image).squaredNorm(), (inverse(image) - probe).squaredNorm());
    predicted += Eigen::Array2d(
        positionCovariance(map, covariance, probe).trace(),
        positionCovariance(inverse, covarianceOfInverse(inverse, covariance), image).trace());
  }
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const bool isFixedScale = model.family == Family::Rigid && i == model.coefficients.size();
    if (!isFixedScale) {
      EXPECT_NEAR(covered[i] / static_cast<double>(runs), 0.95, 0.02) << "row " << i;
    }
  }
  EXPECT_LT(((predicted / observed).sqrt() - 1).abs().maxCoeff(), 0.1);
}

TEST_P(EveryModel, ErrorsDoNotDependOnTheOrigin) {
  const Vector3 offset(5e5, 4.4e6, 0);
  const Points unit = generate.points(dimension, 14);
  const Points source = placed(unit, 100);
  const Points target =
      placed(generate.withNoise(moved(generate.matrixOf(model), unit), dimension, 1e-4), 100);
  const FitResult near = fitTo(model, source, target);
  const FitResult far = fitTo(model, placed(source, 1, offset), placed(target, 1, offset));
  const auto errorAt = [](const FitResult& result, const Vector3& point) {
    double error = 0;
    computePositionErrors(serialExecutor(), result.description.map,
                          result.inference.centredCovariance, PointView(point.data(), 1), &error);
    return error;
  };
  EXPECT_NEAR(errorAt(far, source[0] + offset) / errorAt(near, source[0]), 1, 1e-6);
  EXPECT_NEAR(far.statistics.bic, near.statistics.bic, 1e-4);
  for (std::size_t i = dimension;
       model.family != Family::Projective && i < far.inference.estimates.size(); ++i) {
    const double error = near.inference.estimates[i].standardError;
    EXPECT_NEAR(far.inference.estimates[i].standardError, error, 1e-6 * error);
  }
}

TEST_P(EveryModel, BicNamesTheModelThatMadeTheData) {
  int named = 0;
  for (int round = 0; round < 20; ++round) {
    const Points source = generate.points(dimension, 300);
    const Points target =
        generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.01);
    const PairSet pairs = pairsOf(source, target, dimension);
    named += compareModels(pairs, Criterion::BIC).rows[0].model == &model ? 1 : 0;
  }
  EXPECT_GE(named, 18); // By chance BIC takes one parameter more in 1 to 3 cases of 100.
}

TEST(Statistics, AreNaNWithoutSpreadInTheTarget) {
  const Points target(5, Vector3(0.1, 0.2, 0.3));
  const FitResult result =
      fitTo(findModel(3, Family::Translation), Generator(1).points(3, 5), target);
  EXPECT_TRUE(std::isnan(result.statistics.rSquared));
  EXPECT_TRUE(std::isnan(result.statistics.distortionIndex));
  EXPECT_GT(result.statistics.rmse, 0);
}

} // namespace
} // namespace transformfit::test
