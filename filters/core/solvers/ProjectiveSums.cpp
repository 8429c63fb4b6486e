#include "core/solvers/ProjectiveSums.h"

#include "core/sums/MapColumns.h"
#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

constexpr int squareBlock = 4;
constexpr int gradientBlock = 5;

void dotProducts(const Columns& left, const Columns& right, std::size_t count, Column& dots) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      dots[i] = left[0][i] * right[0][i] + left[1][i] * right[1][i] + left[2][i] * right[2][i];
    }
  });
}

double sumSigns(const Column& values, std::size_t count) {
  return vectorised([&] {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < count; ++i) {
      total += values[i] > 0 ? 1.0 : -1.0;
    }
    return total;
  });
}

using ColumnSet = std::array<const Column*, 4>;

ColumnSet addressesOf(const std::array<Column, 4>& columns) {
  return {&columns[0], &columns[1], &columns[2], &columns[3]};
}

/// The 4x4 sums of products, from 3x3 ones: one in 2D, where z is idle, and four in 3D.
Matrix4 sumFactors(const ColumnSet& left, const ColumnSet& right, int dimension,
                   std::size_t count) {
  using Triple = std::array<int, 3>;
  constexpr std::array<Triple, 2> triples{{{0, 1, 3}, {2, 2, 2}}};
  Matrix4 sums = Matrix4::Zero();
  for (int i = 0; i < dimension - 1; ++i) {
    for (int j = 0; j < dimension - 1; ++j) {
      const Triple& rows = triples[i];
      const Triple& columns = triples[j];
      sums(rows, columns) =
          sumProducts({left[rows[0]], left[rows[1]], left[rows[2]]},
                      {right[columns[0]], right[columns[1]], right[columns[2]]}, count);
    }
  }
  return sums;
}

} // namespace

void ProjectiveSums::add(const Tile& tile, int dimension, const Columns& fitted,
                         const Column& inverseW, const Columns& residuals) {
  const std::size_t count = tile.count;
  const std::vector<int>& active = activeIndices(dimension);
  std::array<Column, 4> q;
  std::array<Column, 4> weighted;
  std::array<Column, 4> scaled;
  for (int axis = 0; axis < dimension; ++axis) {
    multiply(tile.source[axis], inverseW, count, q[axis]);
  }
  q[3] = inverseW;
  if (tile.isWeighted) {
    for (const int index : active) {
      multiply(q[index], tile.weights, count, weighted[index]);
    }
  }
  const ColumnSet left = addressesOf(tile.isWeighted ? weighted : q);
  const auto addBlock = [&](Eigen::Index block, const ColumnSet& right) {
    m_products.middleCols<4>(4 * block) += sumFactors(left, right, dimension, count);
  };
  const auto addScaledBlock = [&](int block, const Column& factor) {
    for (const int index : active) {
      multiply(q[index], factor, count, scaled[index]);
    }
    addBlock(block, addressesOf(scaled));
  };

  addBlock(0, addressesOf(q));
  for (int axis = 0; axis < dimension; ++axis) {
    addScaledBlock(1 + axis, fitted[axis]);
  }
  Column scratch;
  squaredLengths(fitted, count, scratch);
  addScaledBlock(squareBlock, scratch);
  dotProducts(fitted, residuals, count, scratch);
  addBlock(gradientBlock, {&residuals[0], &residuals[1], &residuals[2], &scratch});

  squaredLengths(residuals, count, scratch);
  multiply(scratch, tile.weights, count, scratch);
  m_squaredError += sum(scratch, count);
  m_frontMajority += sumSigns(inverseW, count);
}

ProjectiveSums ProjectiveSums::geometric(const PairSet& pairs, const Map& map) {
  return sumOverPairs<ProjectiveSums>(pairs, [&](ProjectiveSums& sums, Tile& tile) {
    MovedTile moved;
    moveColumns(map, tile.source, tile.count, moved);
    if (!map.hasPerspective()) {
      fill(moved.inverseW, tile.count, 1);
    }
    residualColumns(map, tile.target, moved, tile.count, tile.target);
    subtract(tile.source, map.sourceOrigin, tile.count);
    sums.add(tile, pairs.dimension, moved.offsets, moved.inverseW, tile.target);
  });
}

ProjectiveSums ProjectiveSums::algebraic(const PairSet& pairs, const Map& frame) {
  return sumOverPairs<ProjectiveSums>(pairs, [&](ProjectiveSums& sums, Tile& tile) {
    Column ones;
    fill(ones, tile.count, 1);
    subtract(tile.source, frame.sourceOrigin, tile.count);
    subtract(tile.target, frame.targetOrigin, tile.count);
    sums.add(tile, pairs.dimension, tile.target, ones, tile.target);
  });
}

ProjectiveSums ProjectiveSums::ofSourceAlone(const PairSet& pairs, const Map& frame) {
  return geometric(pairs,
                   {frame.dimension, frame.sourceOrigin, frame.targetOrigin, Matrix4::Identity()});
}

EntryMatrix ProjectiveSums::normalMatrix() const {
  const auto block = [this](Eigen::Index index) { return m_products.middleCols<4>(4 * index); };
  EntryMatrix normal = EntryMatrix::Zero();
  for (Eigen::Index row = 0; row < 3; ++row) {
    normal.block<4, 4>(4 * row, 4 * row) = block(0);
    normal.block<4, 4>(4 * row, 12) = normal.block<4, 4>(12, 4 * row) = -block(1 + row);
  }
  normal.block<4, 4>(12, 12) = block(squareBlock);
  return normal;
}

EntryVector ProjectiveSums::gradient() const {
  Matrix4 byRows = m_products.rightCols<4>().transpose();
  byRows.row(3) *= -1;
  return toEntries(byRows);
}

void ProjectiveSums::operator+=(const ProjectiveSums& other) {
  m_products += other.m_products;
  m_squaredError += other.m_squaredError;
  m_frontMajority += other.m_frontMajority;
}

} // namespace transformfit
