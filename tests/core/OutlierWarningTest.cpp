#include "Generate.h"

#include "core/FitWarp.h"

namespace transformfit::test {
namespace {

constexpr double noise = 0.01;

TEST_P(EveryModel, AtMostOneCleanFitInAHundredIsToldOfOutliers) {
  int warned = 0;
  int fits = 0;
  for (const int spare : {1, 2, 3, 5, 10, 40, 200}) {
    for (int trial = 0; trial < (spare < 10 ? 60 : 20); ++trial, ++fits) {
      const Points source = generate.points(dimension, model.minimumPairs + spare);
      const Points target =
          generate.withNoise(moved(generate.matrixOf(model), source), dimension, noise);
      warned += mentions(fitTo(model, source, target).warnings, "gross outlier") ? 1 : 0;
    }
  }
  EXPECT_LE(100 * warned, fits);
}

TEST_P(EveryModel, GrossOutliersAreCounted) {
  for (const auto& [count, wrong] : {std::pair(15, 1), std::pair(20, 4), std::pair(100, 15),
                                     std::pair(100, 40), std::pair(3000, 2)}) {
    const Points source = generate.points(dimension, count);
    Points target = generate.withNoise(moved(generate.matrixOf(model), source), dimension, noise);
    for (int i = 0; i < wrong; ++i) {
      target[i] +=
          generate.uniform(30, 100) * noise * generate.normalVector(dimension).normalized();
    }
    EXPECT_TRUE(mentions(fitTo(model, source, target).warnings,
                         std::to_string(wrong) + " of " + std::to_string(count) + " pairs"))
        << wrong << " of " << count;
  }
}

TEST(Warps, AtMostOneCleanFitInAHundredIsToldOfOutliers) {
  Generator generate(1);
  int warned = 0;
  constexpr int fits = 120;
  for (int trial = 0; trial < fits; ++trial) {
    const int dimension = 2 + trial % 2;
    const Points source = generate.points(dimension, 8 + trial % 30);
    Points target = generate.withNoise(source, dimension, trial % 3 * noise);
    for (std::size_t i = 0; i < source.size(); ++i) {
      target[i].x() += 0.2 * std::sin(2 * source[i].y());
    }
    const Warnings warnings = fitWarp(pairsOf(source, target, dimension)).warnings;
    warned += mentions(warnings, "gross outlier") ? 1 : 0;
  }
  EXPECT_LE(100 * warned, fits);
}

} // namespace
} // namespace transformfit::test
