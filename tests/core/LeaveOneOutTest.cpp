#include "Generate.h"

#include "core/statistics/LeaveOneOut.h"

namespace transformfit::test {
namespace {

std::vector<double> crossValidate(const Model& model, const Points& source, const Points& target) {
  std::vector<double> distances(source.size());
  PairSet pairs = pairsOf(source, target, model.dimension);
  pairs.segments[0].outputs.leaveOneOutDistances = distances.data();
  FitOptions options = optionsFor(model);
  options.crossValidate = true;
  fit(pairs, options);
  return distances;
}

double byRefitting(const Model& model, Points source, Points target, std::ptrdiff_t index) {
  const Vector3 from = source[index];
  const Vector3 to = target[index];
  source.erase(source.begin() + index);
  target.erase(target.begin() + index);
  return (fitTo(model, source, target).description.map(from) - to).norm();
}

TEST_P(EveryModel, LeaveOneOutEqualsRefitting) {
  Points source = generate.points(dimension, 12);
  if (model.family != Family::Projective) {
    source[3] *= 1e5; // It holds nearly all of the sums, so subtracting it would leave noise.
  }
  const Points target =
      generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.05);
  const std::vector<double> distances = crossValidate(model, source, target);
  for (int i = 0; i < 12; ++i) {
    EXPECT_NEAR(distances[i] / byRefitting(model, source, target, i), 1, 1e-5) << i;
  }
}

TEST_P(EveryModel, LeaveOneOutIsNaNWithNoPairToSpare) {
  const Points source = generate.points(dimension, model.minimumPairs);
  EXPECT_TRUE(std::isnan(crossValidate(model, source, moved(generate.matrixOf(model), source))[0]));
}

TEST(LeaveOneOut, FirstOrderFormulaIsCloseForManyPairs) {
  for (const int dimension : {2, 3}) {
    Generator generate(1);
    const Model& model = findModel(dimension, Family::Projective);
    const Points source = generate.points(dimension, projectiveRefitLimit + 1);
    const Points target =
        generate.withNoise(moved(generate.matrixOf(model), source), dimension, 0.02);
    const std::vector<double> distances = crossValidate(model, source, target);
    for (int i = 0; i < 10; ++i) {
      // Leaving a pair out changes its distance by about 4e-3.
      EXPECT_NEAR(distances[i] / byRefitting(model, source, target, i), 1, 1e-4);
    }
  }
}

} // namespace
} // namespace transformfit::test
