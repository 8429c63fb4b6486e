#include "Generate.h"

namespace transformfit::test {
namespace {

constexpr double noise = 0.005;

struct Trial {
  Points source;
  Points target;
  Matrix4 truth;
  std::size_t outlierCount;
  std::vector<std::uint8_t> used;
  std::vector<double> distances;

  /// The first pairs are the outliers: anywhere in the target's range, but not near their place.
  Trial(const Model& model, Generator& generate, std::size_t count, double outlierShare)
      : source(generate.points(model.dimension, count)), truth(generate.matrixOf(model)),
        outlierCount(static_cast<std::size_t>(outlierShare * static_cast<double>(count))),
        used(count), distances(count) {
    target = generate.withNoise(moved(truth, source), model.dimension, noise);
    for (std::size_t i = 0; i < outlierCount; ++i) {
      while ((target[i] - moved(truth, source[i])).norm() < 60 * noise) {
        target[i] = moved(truth, generate.points(model.dimension, 1)[0]);
      }
    }
  }

  FitResult run(const Model& model, RobustOptions robust = {}) {
    PairSet pairs = pairsOf(source, target, model.dimension);
    pairs.segments[0].outputs.used = used.data();
    pairs.segments[0].outputs.distances = distances.data();
    FitOptions options = optionsFor(model);
    options.robust = robust;
    return fit(pairs, options);
  }

  /// No outlier is used, nearly all inliers are, and the result is their least-squares fit.
  void check(const Model& model, const FitResult& result) const {
    Points usedSource;
    Points usedTarget;
    for (std::size_t i = 0; i < source.size(); ++i) {
      ASSERT_EQ(used[i] == 1, distances[i] <= result.inlierThreshold.value()) << i;
      ASSERT_TRUE(used[i] == 0 || i >= outlierCount) << i << " of " << source.size();
      if (used[i] == 1) {
        usedSource.push_back(source[i]);
        usedTarget.push_back(target[i]);
      }
    }
    EXPECT_GE(10 * usedSource.size(), 9 * (source.size() - outlierCount));
    const FitResult plain = fitTo(model, usedSource, usedTarget);
    EXPECT_LT((plain.description.matrix - result.description.matrix).norm(), 1e-10);
    EXPECT_NEAR(plain.statistics.bic, result.statistics.bic, 1e-6);
  }
};

TEST_P(EveryModel, EstimatedThresholdHandles45PercentOutliers) {
  for (const std::size_t count : {30, 30, 30, 40, 60, 100, 200, 5000}) {
    Trial trial(model, generate, count, 0.45);
    trial.check(model, trial.run(model));
  }
}

TEST_P(EveryModel, GivenThresholdHandles70PercentOutliers) {
  const bool isLarge = dimension == 3 && model.family >= Family::Affine;
  for (const std::size_t count : {40, 60, 100, 200, 5000}) {
    Trial trial(model, generate, count, isLarge ? 0.5 : 0.7);
    trial.check(model, trial.run(model, {5 * noise, 0}));
  }
}

TEST_P(EveryModel, EstimatedThresholdKeepsCleanPairs) {
  for (const std::size_t count : {8, 12, 25, 100, 2000}) {
    std::int64_t dropped = 0;
    const std::size_t runs = count < 100 ? 40 : 4;
    for (std::size_t run = 0; run < runs; ++run) {
      dropped += Trial(model, generate, count, 0).run(model).outlierCount;
    }
    EXPECT_LT(dropped, 0.02 * static_cast<double>(runs * count)) << count << " pairs";
  }
}

TEST_P(EveryModel, ExactPairsAreAllInliers) {
  Trial trial(model, generate, 60, 0);
  trial.target = moved(trial.truth, trial.source);
  trial.target[0].x() += 1e-4;
  EXPECT_EQ(trial.run(model).outlierCount, 1);
  EXPECT_EQ(trial.used[0], 0);
}

TEST_P(EveryModel, UnrelatedPointsHaveNoConsensus) {
  Trial trial(model, generate, 100, 0);
  trial.target = generate.points(dimension, 100);
  EXPECT_THROW(trial.run(model), Error);
  EXPECT_THROW(trial.run(model, {0.03, 0}), Error);
}

TEST(Robust, EstimatedThresholdFindsASmallMinority) {
  Generator generate(1);
  for (const Family family : {Family::Euclidean, Family::Projective}) {
    Trial trial(findModel(2, family), generate, 400, 0.85);
    trial.check(findModel(2, family), trial.run(findModel(2, family)));
  }
}

TEST(Robust, AMajorityBeatsATighterMinority) {
  Generator generate(1);
  const Model& model = findModel(3, Family::Euclidean);
  Trial trial(model, generate, 200, 0.45);
  for (std::size_t i = 0; i < trial.outlierCount; ++i) {
    trial.target[i] = moved(trial.truth, trial.source[i]) + Vector3(1, 0, 0);
  }
  trial.check(model, trial.run(model));
}

TEST(Robust, LostSamplesAtOnePlaceAndHugeValuesAreOutliers) {
  Generator generate(1);
  const Model& model = findModel(2, Family::Affine);
  Trial trial(model, generate, 300, 0.4);
  std::fill_n(trial.target.begin(), 110, Vector3(9, 9, 0));
  trial.source[110].x() = 1e30;
  trial.target[111].x() = -1e308;
  trial.check(model, trial.run(model));
  trial.check(model, trial.run(model, {5 * noise, 0}));
}

TEST(Robust, WarnsOfAThresholdBelowTheNoise) {
  Generator generate(1);
  const Model& model = findModel(2, Family::Euclidean);
  const Warnings warnings = Trial(model, generate, 1000, 0).run(model, {noise / 3, 0}).warnings;
  ASSERT_EQ(warnings.size(), 1);
  EXPECT_NE(warnings[0].find("InlierThreshold"), std::string::npos);
}

TEST(Robust, TheSameSeedGivesTheSameBits) {
  Generator generate(1);
  const Model& model = findModel(2, Family::Projective);
  Trial trial(model, generate, 3000, 0.4);
  EXPECT_EQ(trial.run(model, {0, 7}).description.matrix,
            trial.run(model, {0, 7}).description.matrix);
}

} // namespace
} // namespace transformfit::test
