#include "core/solvers/ProjectiveSums.h"

#include "core/sums/Packs.h"

namespace transformfit {
namespace {

constexpr int squareBlock = 4;
constexpr int gradientBlock = 5;

/// The sums of one tile, with a pair in each lane of a pack.
template <int Dimension, typename Packs>
struct LaneSums {
  using Pack = typename Packs::Pack;
  using Point = std::array<Pack, Dimension>;
  static constexpr int size = Dimension + 1;

  /// For each product of two entries of q: it times 1, times each p[r], and times |p|^2.
  std::array<std::array<Pack, Dimension + 2>, size*(size + 1) / 2> products;
  std::array<std::array<Pack, size>, size> gradient;
  Pack squaredError;

  TRANSFORMFIT_INLINED LaneSums() { std::memset(static_cast<void*>(this), 0, sizeof *this); }

  TRANSFORMFIT_INLINED void add(const std::array<Pack, size>& q, const Point& fitted,
                                const Point& residual, const Pack& weight) {
    Pack length = fitted[0] * fitted[0];
    Pack along = fitted[0] * residual[0];
    Pack error = residual[0] * residual[0];
    for (int axis = 1; axis < Dimension; ++axis) {
      length += fitted[axis] * fitted[axis];
      along += fitted[axis] * residual[axis];
      error += residual[axis] * residual[axis];
    }
    squaredError += weight * error;
#pragma GCC unroll 4
    for (int row = 0; row < size; ++row) {
      const Pack weighted = weight * q[row];
#pragma GCC unroll 4
      for (int column = 0; column <= row; ++column) {
        const Pack product = weighted * q[column];
        auto& sums = products[row * (row + 1) / 2 + column];
        sums[0] += product;
        for (int axis = 0; axis < Dimension; ++axis) {
          sums[1 + axis] += product * fitted[axis];
        }
        sums[size] += product * length;
      }
      for (int axis = 0; axis < Dimension; ++axis) {
        gradient[row][axis] += weighted * residual[axis];
      }
      gradient[row][Dimension] += weighted * along;
    }
  }

  TRANSFORMFIT_INLINED void addTo(Eigen::Matrix<double, 4, 24>& blocks) const {
    // In 2D, z is idle and the last entry keeps its place.
    const auto placeOf = [](int index) { return index == Dimension ? 3 : index; };
    for (int row = 0; row < size; ++row) {
      for (int column = 0; column < size; ++column) {
        blocks(placeOf(row), 4 * gradientBlock + placeOf(column)) += totalOf(gradient[row][column]);
      }
      for (int column = 0; column <= row; ++column) {
        for (int factor = 0; factor <= size; ++factor) {
          const int first = 4 * (factor == size ? squareBlock : factor);
          double& entry = blocks(placeOf(row), first + placeOf(column));
          entry += totalOf(products[row * (row + 1) / 2 + column][factor]);
          blocks(placeOf(column), first + placeOf(row)) = entry;
        }
      }
    }
  }
};

} // namespace

template <int Dimension, typename Packs>
TRANSFORMFIT_INLINED void ProjectiveSums::addByPacks(const Map& frame, const Tile& tile,
                                                     const MovedTile& moved) {
  using Sums = LaneSums<Dimension, Packs>;
  Sums sums;
  for (std::size_t i = 0; i < tile.count; i += Packs::width) {
    std::array<typename Sums::Pack, Sums::size> q;
    typename Sums::Point fitted;
    typename Sums::Point residual;
    typename Sums::Pack weight;
    loadPack(&tile.weights[i], weight);
    loadPack(&moved.inverseW[i], q[Dimension]);
    for (int axis = 0; axis < Dimension; ++axis) {
      loadPack(&tile.source[axis][i], q[axis]);
      loadPack(&tile.target[axis][i], residual[axis]);
      loadPack(&moved.offsets[axis][i], fitted[axis]);
      q[axis] = (q[axis] - frame.sourceOrigin[axis]) * q[Dimension];
      residual[axis] = (residual[axis] - frame.targetOrigin[axis]) - fitted[axis];
    }
    sums.add(q, fitted, residual, weight);
  }
  sums.addTo(m_products);
  m_squaredError += totalOf(sums.squaredError);
  std::int64_t front = 0;
  for (std::size_t i = 0; i < tile.count; ++i) {
    front += moved.inverseW[i] > 0 ? 1 : -1;
  }
  m_frontMajority += static_cast<double>(front);
}

void ProjectiveSums::add(const Map& frame, Tile& tile, MovedTile& moved) {
  // The last pack is filled up with pairs that add nothing.
  for (std::size_t i = tile.count; i % widestPack != 0; ++i) {
    tile.weights[i] = moved.inverseW[i] = 0;
    setPoint(tile.source, i, frame.sourceOrigin);
    setPoint(tile.target, i, frame.targetOrigin);
    setPoint(moved.offsets, i, Vector3::Zero());
  }
  withPacks(widestInstructionSet(), [&](auto packs) {
    if (frame.dimension == 2) {
      addByPacks<2, decltype(packs)>(frame, tile, moved);
    } else {
      addByPacks<3, decltype(packs)>(frame, tile, moved);
    }
  });
}

ProjectiveSums ProjectiveSums::geometric(const PairSet& pairs, const Map& map) {
  return sumOverPairs<ProjectiveSums>(pairs, [&](ProjectiveSums& sums, Tile& tile) {
    MovedTile moved;
    moveColumns(map, tile.source, tile.count, moved);
    if (!map.hasPerspective()) {
      fill(moved.inverseW, tile.count, 1);
    }
    sums.add(map, tile, moved);
  });
}

ProjectiveSums ProjectiveSums::algebraic(const PairSet& pairs, const Map& frame) {
  return sumOverPairs<ProjectiveSums>(pairs, [&](ProjectiveSums& sums, Tile& tile) {
    MovedTile moved;
    moved.offsets = tile.target;
    subtract(moved.offsets, frame.targetOrigin, tile.count);
    fill(moved.inverseW, tile.count, 1);
    sums.add(frame, tile, moved);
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
