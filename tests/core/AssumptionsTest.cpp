#include "Generate.h"

#include "core/statistics/Uncertainty.h"

#include <map>

namespace transformfit::test {
namespace {

/// One way to use the general solver. The truth turns by 30 degrees about z and scales by 1.2.
struct Setting {
  const char* name;
  Family family;
  std::vector<Prior> priors; ///< with a mean of 0; each trial draws its own about the truth
  bool knowsNoise = false;
  double noiseRatio = 0;
  bool isByAxis = false;
  bool isMirrored = false;
};

const std::vector<Setting> settings{
    {"Locks", Family::Euclidean, {{"a3", 0, 0}, {"RotationX", 0, 0}}},
    {"Priors", Family::Euclidean, {{"a3", 0, 0.01}, {"Scale", 0, 0.005}}},
    {"KnownNoise", Family::Affine, {}, true},
    {"Axes", Family::Euclidean, {}, false, 0, true},
    {"Both", Family::Euclidean, {}, false, 1},
    {"BothAffine", Family::Affine, {}, false, 1},
    {"ScaledAxes", Family::ScaledAxes, {}},
    {"Mirror", Family::Euclidean, {}, false, 0, false, true},
};

class Coverage : public testing::TestWithParam<std::size_t> {};

TEST_P(Coverage, IntervalsHoldTheTruthNineteenTimesInTwenty) {
  const Setting& setting = settings[GetParam()];
  Generator generate(GetParam() + 1);
  const double cosine = 1.2 * std::cos(pi / 6);
  const double sign = setting.isMirrored ? -1 : 1;
  Matrix4 matrix;
  matrix << sign * cosine, -0.6, 0, 1, sign * 0.6, cosine, 0, 2, 0, 0, 1.2, 3, 0, 0, 0, 1;
  const std::map<std::string, double> truth{{"a1", 1},        {"a3", 3},        {"b2", -0.6},
                                            {"Scale", 1.2},   {"ScaleY", 1.2},  {"RotationX", 0},
                                            {"RotationY", 0}, {"RotationZ", 30}};
  const Points exact = generate.points(3, setting.noiseRatio > 0 ? 60 : 12);
  const double noise = setting.noiseRatio > 0 ? 0.2 : 0.03;
  const Vector3 deviations = setting.isByAxis ? Vector3(1, 2, 4) : Vector3::Ones();
  const Vector3 probe(2, -1, 1);

  constexpr int trials = 2000;
  std::map<std::string, int> covered;
  double observed = 0;
  double predicted = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const Points source = generate.withNoise(exact, 3, setting.noiseRatio * noise);
    Points target = moved(matrix, exact);
    for (Vector3& point : target) {
      point += noise * deviations.cwiseProduct(generate.normalVector());
    }
    PairSet pairs = pairsOf(source, target, 3);
    if (setting.isByAxis) {
      target[0].z() = target[1].x() = target[1].y() = notANumber;
      pairs.weighsAxes = pairs.usesPartialTargets = true;
      pairs.segments[0].weights = [&](std::size_t, std::size_t count, double* weights) {
        for (std::size_t i = 0; i < 3 * count; ++i) {
          weights[i] = 1 / square(deviations[static_cast<int>(i % 3)]);
        }
      };
    }
    FitOptions options;
    options.family = setting.family;
    options.assumptions = {setting.priors, setting.knowsNoise ? noise : 0, setting.noiseRatio,
                           setting.isMirrored};
    for (Prior& prior : options.assumptions.priors) {
      prior.mean = truth.at(prior.name) + prior.deviation * generate.normal();
    }
    const FitResult result = fit(pairs, options);
    for (const auto* estimates : {&result.inference.estimates, &result.inference.eulerAngles}) {
      for (const Estimate& estimate : *estimates) {
        if (truth.count(estimate.name) > 0 && estimate.standardError > 0) {
          const double value = truth.at(estimate.name);
          covered[estimate.name] += estimate.lower < value && value < estimate.upper ? 1 : 0;
        }
      }
    }
    const Map& map = result.description.map;
    observed += (map(probe) - moved(matrix, probe)).squaredNorm();
    predicted += positionCovariance(map, result.inference.centredCovariance, probe).trace();
  }
  EXPECT_GE(covered.size(), 3U);
  for (const auto& [name, count] : covered) {
    EXPECT_NEAR(static_cast<double>(count) / trials, 0.95, 0.02) << name;
  }
  EXPECT_NEAR(std::sqrt(predicted / observed), 1, 0.1);
}

INSTANTIATE_TEST_SUITE_P(Assumptions, Coverage, testing::Range<std::size_t>(0, settings.size()),
                         [](const auto& which) { return settings[which.param].name; });

class GeneralSolver : public EveryModel {};

TEST_P(GeneralSolver, GivesWhatTheClosedFormsGive) {
  for (const double unit : {1e-4, 1.0, 1e3}) {
    const Points points = generate.points(dimension, 15);
    const Vector3 offset = unit * Vector3(4e4, -7e4, dimension == 3 ? 300 : 0);
    const Points source = placed(points, unit, offset);
    // The target is in another unit, which leaves large residuals to the models without a scale.
    const Points target = placed(
        generate.withNoise(moved(generate.matrixOf(model), points), dimension, 0.01), 1, offset);
    FitOptions options = optionsFor(model);
    options.crossValidate = true;
    PairSet pairs = pairsOf(source, target, dimension);
    const FitResult closed = fit(pairs, options);
    pairs.usesPartialTargets = true;
    const FitResult general = fit(pairs, options);
    const double size = std::max(1.0, unit);
    EXPECT_LT((general.description.map(source[0]) - closed.description.map(source[0])).norm(),
              1e-9 * size);
    EXPECT_NEAR(general.statistics.bic, closed.statistics.bic, 1e-6);
    EXPECT_NEAR(general.leaveOneOutRmse.value_or(0) / closed.leaveOneOutRmse.value_or(0), 1, 1e-7);
    EXPECT_TRUE(general.inference.covariance.isApprox(closed.inference.covariance, 1e-6));
  }
}

TEST_P(GeneralSolver, LeavesOneOutOfManyAsARefitDoes) {
  const Points source = generate.points(dimension, 1200);
  Points target = generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.01);
  target[0].y() = notANumber;
  std::vector<double> distances(source.size());
  PairSet pairs = pairsOf(source, target, dimension);
  pairs.usesPartialTargets = true;
  pairs.segments[0].outputs.leaveOneOutDistances = distances.data();
  FitOptions options = optionsFor(model);
  options.crossValidate = true;
  fit(pairs, options);
  pairs.leftOut = PairLocation{0, 0};
  Vector3 residual = target[0] - fit(pairs, optionsFor(model)).description.map(source[0]);
  residual.y() = 0;
  EXPECT_NEAR(distances[0], residual.norm(), 1e-7);
}

INSTANTIATE_TEST_SUITE_P(Models, GeneralSolver, testing::Range<std::size_t>(0, allModels().size()));

} // namespace
} // namespace transformfit::test
