#include "Generate.h"

#include "core/apply/Preview.h"
#include "core/solvers/Solve.h"

namespace transformfit::test {
namespace {

/// A fit that writes distances reads the target twice, and one that does not takes the preview.
void expectTheSameEitherWay(const Model& model, PairSet pairs) {
  const std::size_t count = pairs.segments[0].size();
  Points once(count);
  Points twice(count);
  pairs.segments[0].outputs.moved.doubles = once.front().data();
  const FitResult quick = fit(pairs, optionsFor(model));
  std::vector<double> distances(count);
  pairs.segments[0].outputs = {{twice.front().data()}, nullptr, distances.data()};
  const FitResult plain = fit(pairs, optionsFor(model));

  EXPECT_EQ(quick.description.matrix, plain.description.matrix);
  EXPECT_TRUE(once == twice);
  EXPECT_NEAR(quick.statistics.rmse / plain.statistics.rmse, 1, 1e-12);
  EXPECT_EQ(quick.maximumResidual, plain.maximumResidual);
  EXPECT_EQ(quick.warnings, plain.warnings);
  ASSERT_EQ(quick.worstPairs.listed.size(), WorstPairs::mostListed);
  for (std::size_t i = 0; i < WorstPairs::mostListed; ++i) {
    EXPECT_EQ(quick.worstPairs.listed[i].location.index, plain.worstPairs.listed[i].location.index);
  }
}

TEST(Preview, ChangesNoResult) {
  Generator generate(1);
  for (const Model* model :
       {&findModel(3, Family::Euclidean), &findModel(3, Family::Rigid, Axis::Z),
        &findModel(2, Family::Affine), &findModel(3, Family::Translation)}) {
    const int dimension = model->dimension;
    const Vector3 offset(5e5, 5e6, 0);
    const Points points = generate.points(dimension, 140000);
    const Points source = placed(points, 100, offset);
    const Points exact = moved(generate.matrixOf(*model), points);
    for (const double noise : {1e-2, 1e-6, 0.0}) {
      Points target = placed(generate.withNoise(exact, dimension, noise), 100, offset);
      PairSet pairs = pairsOf(source, target, dimension);
      expectTheSameEitherWay(*model, pairs);

      // A blunder that the sample misses, one that takes no part, a gap, and weights.
      target[77].x() += 5;
      target[99999].y() += 50;
      target[5].x() = notANumber;
      pairs.segments[0].weights = [](std::size_t first, std::size_t count, double* weights) {
        for (std::size_t i = 0; i < count; ++i) {
          weights[i] = static_cast<double>((first + i) % 3);
        }
      };
      expectTheSameEitherWay(*model, pairs);
    }
  }
}

TEST(Preview, RevisitsFewTiles) {
  Generator generate(2);
  const Model& model = findModel(3, Family::Affine);
  const Points source = generate.points(3, 500000);
  const Points target = generate.withNoise(moved(generate.matrixOf(model), source), 3, 0.01);
  const PairSet pairs = pairsOf(source, target, 3);
  const Preview preview = Preview::of(model, pairs).value_or(Preview());
  std::vector<TilePeak> peaks;
  EXPECT_TRUE(preview.moveAndMeasure(pairs, solve(model, pairs, momentsOf(pairs)).map, 100, peaks));
  EXPECT_GE(peaks.size(), 100U);
  EXPECT_LT(peaks.size(), source.size() / tileCapacity / 5);
}

} // namespace
} // namespace transformfit::test
