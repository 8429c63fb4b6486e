#include "core/warps/BasisSums.h"

#include "core/sums/MapColumns.h"

namespace transformfit {
namespace {

constexpr std::size_t tilesInABatch = 16;

/// A task takes this many columns, which stay in the first cache while the others pass by.
constexpr std::size_t columnsInATask = 12;

struct BasisColumns {
  std::vector<Column> columns; ///< times the roots of the weights
  std::size_t count = 0;
};

void load(const PairSet& pairs, const Span& span, const Warp& warp, double normaliser,
          BasisColumns& terms) {
  Tile tile;
  tile.load(pairs, span);
  tile.keepUsable(pairs.dimension);
  terms.count = tile.count;
  const auto size = static_cast<std::size_t>(warp.polynomial.rows() + warp.centres.rows());
  terms.columns.resize(size + 3);
  Columns units;
  warp.toUnits(tile.source, tile.count, units);
  warp.basisAt(units, tile.count, terms.columns.data());
  MovedTile moved;
  warp.evaluatePolynomial(units, tile.count, moved.offsets);
  residualColumns(warp.affine, tile.target, moved, tile.count, tile.target);
  std::copy(tile.target.begin(), tile.target.end(), terms.columns.data() + size);
  for (std::size_t i = 0; i < tile.count && tile.isWeighted; ++i) {
    tile.weights[i] = std::sqrt(normaliser * tile.weights[i]);
  }
  for (std::size_t j = 0; j < terms.columns.size() && tile.isWeighted; ++j) {
    multiply(terms.columns[j], tile.weights, tile.count, terms.columns[j]);
  }
}

/// Adds the blocks of three by three from these columns down.
void addProducts(const BasisColumns& terms, std::size_t first, Eigen::MatrixXd& sums) {
  const std::size_t size = terms.columns.size();
  const auto threeFrom = [&](std::size_t index) -> std::array<const Column*, 3> {
    return {&terms.columns[index], &terms.columns[std::min(index + 1, size - 1)],
            &terms.columns[std::min(index + 2, size - 1)]};
  };
  for (std::size_t row = first; row < size; row += 3) {
    for (std::size_t column = first; column < first + columnsInATask && column <= row;
         column += 3) {
      sums.block<3, 3>(static_cast<Eigen::Index>(row), static_cast<Eigen::Index>(column)) +=
          sumProducts(threeFrom(row), threeFrom(column), terms.count);
    }
  }
}

} // namespace

Eigen::MatrixXd sumBasisProducts(const PairSet& pairs, const Warp& warp, double normaliser) {
  Executor& executor = *pairs.executor;
  const Eigen::Index size = warp.polynomial.rows() + warp.centres.rows() + 3;
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(size + 2, size + 2);
  std::vector<BasisColumns> batch(tilesInABatch);
  const TileNumbers tiles(pairs);
  for (std::size_t first = 0; first < tiles.count(); first += tilesInABatch) {
    const std::size_t count = std::min(tilesInABatch, tiles.count() - first);
    executor.forEach(count, [&](std::size_t i) {
      load(pairs, tiles.spanOf(first + i), warp, normaliser, batch[i]);
    });
    executor.forEach((size + columnsInATask - 1) / columnsInATask, [&](std::size_t task) {
      for (std::size_t i = 0; i < count; ++i) {
        addProducts(batch[i], task * columnsInATask, sums);
      }
    });
  }

  const std::vector<double> all =
      gatherValues<double>(executor, {sums.data(), sums.data() + sums.size()});
  sums.setZero();
  for (int rank = 0; rank < executor.rankCount(); ++rank) {
    sums += Eigen::Map<const Eigen::MatrixXd>(all.data() + rank * sums.size(), size + 2, size + 2);
  }
  return sums.topLeftCorner(size, size).selfadjointView<Eigen::Lower>();
}

} // namespace transformfit
