#include "Generate.h"

#include "core/apply/Move.h"
#include "core/apply/PlainMove.h"
#include "core/sums/MapColumns.h"
#include "core/sums/Packs.h"
#include "core/sums/Streaming.h"

#include <numeric>
#include <tuple>
#include <utility>

namespace transformfit::test {
namespace {

std::vector<InstructionSet> setsOfThisProcessor() {
  std::vector<InstructionSet> sets;
  for (const InstructionSet set :
       {InstructionSet::Baseline, InstructionSet::Avx2, InstructionSet::Avx512}) {
    if (set <= widestInstructionSet()) {
      sets.push_back(set);
    }
  }
  return sets;
}

/// Small whole numbers, whose sums are exact in any order and which floats hold.
template <typename Real>
struct WholePairs {
  using Cloud = Eigen::Matrix<Real, 3, Eigen::Dynamic>;
  Cloud source{3, tileCapacity};
  Cloud target{3, tileCapacity};
  Span span{0, 0, tileCapacity};

  WholePairs() {
    Generator generate(1);
    for (Cloud* cloud : {&source, &target}) {
      for (Real& value : cloud->reshaped()) {
        value = static_cast<Real>(std::round(generate.uniform(900, 1100)));
      }
    }
  }

  PairSet pairs(int dimension) const {
    PairSet result;
    result.dimension = dimension;
    result.segments.resize(1);
    result.segments[0].source = PointView(source.data(), tileCapacity);
    result.segments[0].target = PointView(target.data(), tileCapacity);
    return result;
  }
};

template <typename Real>
void expectExactSums(int dimension, InstructionSet set) {
  const WholePairs<Real> whole;
  Eigen::Matrix3Xd from = whole.source.template cast<double>();
  Eigen::Matrix3Xd to = whole.target.template cast<double>();
  from.bottomRows(3 - dimension).setZero();
  to.bottomRows(3 - dimension).setZero();
  Map map;
  map.dimension = dimension;
  map.centred.topLeftCorner(dimension, dimension) =
      Matrix3{{2, -1, 3}, {5, 4, -2}, {1, 7, 6}}.topLeftCorner(dimension, dimension);
  map.centred(1, 3) = 9;
  map.sourceOrigin = {1010, 990, 0};
  const Eigen::Matrix3Xd places = from.colwise() - map.sourceOrigin;
  const Eigen::RowVectorXd residuals =
      ((to - map.linearPart() * places).colwise() - Vector3(0, 9, 0)).colwise().squaredNorm();
  const Vector3 sourceMean = from.rowwise().mean();
  const Vector3 targetMean = to.rowwise().mean();
  from.colwise() -= sourceMean;
  to.colwise() -= targetMean;

  Moments moments;
  TileSquares squares;
  ASSERT_TRUE(addPlainMoments(whole.pairs(dimension), whole.span, moments, &map, &squares, set));
  EXPECT_EQ(moments.source.origin + moments.source.offset, sourceMean);
  EXPECT_EQ(moments.target.origin + moments.target.offset, targetMean);
  EXPECT_EQ(moments.source.scatter, from * from.transpose());
  EXPECT_EQ(moments.target.scatter, to * to.transpose());
  EXPECT_EQ(moments.cross, to * from.transpose());
  EXPECT_EQ(squares.sum, residuals.sum());
  EXPECT_EQ(squares.largest, residuals.maxCoeff());
  EXPECT_GE(squares.squaredRadius, places.colwise().squaredNorm().maxCoeff());
}

TEST(PlainTile, SumsWholeNumbersExactlyWithEachInstructionSet) {
  for (const InstructionSet set : setsOfThisProcessor()) {
    SCOPED_TRACE(static_cast<int>(set));
    for (const int dimension : {2, 3}) {
      expectExactSums<double>(dimension, set);
      expectExactSums<float>(dimension, set);
    }
  }
}

TEST(PlainTile, RefusesAGapAnywhereAndAddsNothing) {
  WholePairs<double> whole;
  for (const InstructionSet set : setsOfThisProcessor()) {
    for (auto* cloud : {&whole.source, &whole.target}) {
      for (double& value : cloud->reshaped()) {
        const double kept = std::exchange(value, notANumber);
        Moments moments;
        EXPECT_FALSE(addPlainMoments(whole.pairs(3), whole.span, moments, nullptr, nullptr, set));
        EXPECT_EQ(moments.count, 0);
        value = kept;
      }
    }
  }
}

template <typename From, typename To>
void expectTheBitsOfTheColumns(InstructionSet set, bool streams) {
  const WholePairs<From> whole;
  const PointView points = whole.pairs(3).segments[0].source;
  Map map;
  map.centred = Generator(2).matrixOf(findModel(3, Family::Affine));
  map.sourceOrigin = {1000.1, 999.2, 1001.3};
  map.targetOrigin = {-0.7, 5e5, 3.3};
  Columns columns;
  points.load(0, tileCapacity, columns);
  MovedTile moved;
  moveColumns(map, columns, tileCapacity, moved);
  std::array<To, 3 * tileCapacity> expected{};
  interleave(moved.offsets, map.targetOrigin, tileCapacity, expected.data());

  alignas(cacheLine) std::array<To, 3 * tileCapacity> found{};
  PointSink sink;
  std::get<To*&>(std::tie(sink.doubles, sink.floats)) = found.data();
  ASSERT_TRUE(movePlainly(map, points, whole.span, sink, streams, set));
  endStreaming();
  EXPECT_EQ(found, expected);
}

TEST(PlainTile, MovesToTheSameBitsAsTheLoopsByColumns) {
  for (const InstructionSet set : setsOfThisProcessor()) {
    for (const bool streams : {false, true}) {
      expectTheBitsOfTheColumns<double, double>(set, streams);
      expectTheBitsOfTheColumns<double, float>(set, streams);
      expectTheBitsOfTheColumns<float, double>(set, streams);
      expectTheBitsOfTheColumns<float, float>(set, streams);
    }
  }
}

template <typename Real>
void expectExactResiduals(InstructionSet set, bool streams) {
  const WholePairs<Real> whole;
  Map map;
  const Matrix3 linear{{2, -1, 3}, {5, 4, -2}, {1, 7, 6}};
  map.centred.topLeftCorner<3, 3>() = linear;
  map.sourceOrigin = {1010, 990, 1003};
  map.targetOrigin = {995, 1020, 980};
  const Eigen::Matrix3Xd places = whole.source.template cast<double>().colwise() - map.sourceOrigin;
  const Eigen::Matrix3Xd images = (linear * places).colwise() + map.targetOrigin;
  const Eigen::Matrix3Xd misses = whole.target.template cast<double>() - images;
  const Eigen::RowVectorXd squares = misses.colwise().squaredNorm();

  alignas(cacheLine) Eigen::Matrix<double, 3, tileCapacity> moved, residuals;
  std::array<double, tileCapacity> distances{};
  std::array<std::uint8_t, tileCapacity> used{};
  PairSet pairs = whole.pairs(3);
  pairs.segments[0].outputs = {{moved.data()}, residuals.data(), distances.data(), used.data()};
  TileSquares found;
  ASSERT_TRUE(moveAndMeasurePlainly(map, pairs, whole.span, found, streams, set));
  endStreaming();
  EXPECT_EQ(moved, images);
  EXPECT_EQ(residuals, misses);
  EXPECT_TRUE(std::equal(distances.begin(), distances.end(), squares.begin(),
                         [](double root, double value) { return root == std::sqrt(value); }));
  EXPECT_EQ(std::count(used.begin(), used.end(), 1), tileCapacity);
  EXPECT_EQ(found.sum, squares.sum());
  EXPECT_EQ(found.largest, squares.maxCoeff());
}

TEST(PlainTile, MeasuresWholeNumbersExactlyWithEachInstructionSet) {
  for (const InstructionSet set : setsOfThisProcessor()) {
    for (const bool streams : {false, true}) {
      expectExactResiduals<double>(set, streams);
      expectExactResiduals<float>(set, streams);
    }
  }
}

#if TRANSFORMFIT_HAS_WIDE_VECTORS
/// The compiler does these in parts, so they are tested on processors without AVX-512 too.
TEST(PlainTile, SortsTheWidestPacksByAxisAndBack) {
  using Packs = WidePacks<8>;
  std::array<double, 3 * Packs::width> values{};
  std::iota(values.begin(), values.end(), 0.0);
  Packs::Pack x, y, z;
  Packs::load(values.data(), x, y, z);
  for (std::size_t i = 0; i < Packs::width; ++i) {
    EXPECT_EQ(Vector3(x[i], y[i], z[i]), Vector3(&values[3 * i]));
  }
  decltype(values) stored{};
  Packs::store(x, y, z, stored.data());
  EXPECT_EQ(stored, values);
}
#endif

/// Large enough to be streamed, if it starts at a cache line.
TEST(PlainTile, FillsALargeOutputAtAnyAddress) {
  constexpr std::size_t count = 1400003;
  std::vector<double> values(3 * count);
  std::iota(values.begin(), values.end(), 0.0);
  Map map;
  map.targetOrigin.setConstant(0.5);
  for (const std::size_t start : {0, 1, 2}) {
    LargeVector<double> moved(3 * count + 2, -1.0);
    movePoints(serialExecutor(), {{PointView(values.data(), count), {&moved[start]}}}, map);
    EXPECT_TRUE(std::equal(values.begin(), values.end(), &moved[start],
                           [](double before, double after) { return after == before + 0.5; }));
    EXPECT_EQ(std::count(moved.begin(), moved.end(), -1.0), 2);
  }
}

/// The tile with the gap is streamed, refused and then written again by columns.
TEST(PlainTile, MeasuresIntoLargeOutputsAroundAGap) {
  constexpr std::size_t count = 1400003;
  constexpr std::size_t gap = 700001;
  std::vector<double> source(3 * count);
  std::iota(source.begin(), source.end(), 0.0);
  std::vector<double> target = source;
  target[3 * gap] = notANumber;
  LargeVector<double> moved(3 * count), residuals(3 * count), distances(count);
  std::vector<std::uint8_t> used(count);
  PairSet pairs;
  pairs.segments.resize(1);
  pairs.segments[0].source = PointView(source.data(), count);
  pairs.segments[0].target = PointView(target.data(), count);
  pairs.segments[0].outputs = {{moved.data()}, residuals.data(), distances.data(), used.data()};
  Map map;
  map.targetOrigin.setConstant(2);

  EXPECT_EQ(moveAndMeasure(pairs, map).weightedSquares, 12.0 * (count - 1));
  EXPECT_TRUE(std::equal(source.begin(), source.end(), moved.begin(),
                         [](double before, double after) { return after == before + 2; }));
  EXPECT_EQ(std::count(residuals.begin(), residuals.end(), -2.0), 3 * (count - 1));
  EXPECT_EQ(std::count(distances.begin(), distances.end(), std::sqrt(12.0)), count - 1);
  EXPECT_TRUE(std::isnan(residuals[3 * gap + 1]));
  EXPECT_EQ(used[gap], 0);
}

} // namespace
} // namespace transformfit::test
