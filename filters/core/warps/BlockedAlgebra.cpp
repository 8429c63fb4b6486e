#include "core/warps/BlockedAlgebra.h"

#include "core/sums/Packs.h"

#include <Eigen/Cholesky>
#include <Eigen/QR>

namespace transformfit {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

constexpr Index tileSize = 96;
constexpr Index bandWidth = 32;

// What the registers hold of a product: with AVX2, twelve packs.
constexpr Index panelRows = 24;
constexpr Index panelColumns = 4;

/// A matrix in panels of `Height` rows, each by columns, so that a product reads it in order.
template <Index Height>
struct Panels {
  Index depth;
  std::vector<double> values;

  template <typename Matrix>
  explicit Panels(const Matrix& matrix)
      : depth(matrix.cols()), values((matrix.rows() + Height - 1) / Height * Height * depth) {
    const Index rows = matrix.rows();
    for (Index first = 0; first < rows; first += Height) {
      Eigen::Map<Eigen::Matrix<double, Height, Eigen::Dynamic>> panel(values.data() + first * depth,
                                                                      Height, depth);
      if (first + Height <= rows) {
        panel = matrix.template middleRows<Height>(first);
      } else {
        panel.topRows(rows - first) = matrix.bottomRows(rows - first);
      }
    }
  }
};
using LeftPanels = Panels<panelRows>;
using RightPanels = Panels<panelColumns>;
using PanelProduct = Eigen::Matrix<double, panelRows, panelColumns>;

template <typename Packs>
void multiplyPanels(const double* left, const double* right, Index depth, PanelProduct& product) {
  using Pack = typename Packs::Pack;
  constexpr Index width = Packs::width;
  for (Index row = 0; row < panelRows; row += 3 * width) {
    std::array<Pack, 3 * panelColumns> sums;
    for (Pack& sum : sums) {
      Packs::clear(sum);
    }
    for (Index k = 0; k < depth; ++k) {
      Pack a, b, c;
      std::memcpy(static_cast<void*>(&a), left + k * panelRows + row, sizeof a);
      std::memcpy(static_cast<void*>(&b), left + k * panelRows + row + width, sizeof b);
      std::memcpy(static_cast<void*>(&c), left + k * panelRows + row + 2 * width, sizeof c);
#pragma GCC unroll 4
      for (Index j = 0; j < panelColumns; ++j) {
        const double factor = right[k * panelColumns + j];
        sums[3 * j] += factor * a;
        sums[3 * j + 1] += factor * b;
        sums[3 * j + 2] += factor * c;
      }
    }
    for (Index j = 0; j < panelColumns; ++j) {
      std::memcpy(&product(row, j), static_cast<const void*>(&sums[3 * j]), 3 * sizeof(Pack));
    }
  }
}

/// `result += sign * left * right'`, with as many of the rows of `right` as `result` has columns.
void addProduct(Eigen::Ref<MatrixXd> result, double sign, const LeftPanels& left,
                const RightPanels& right) {
  withPacks(widestInstructionSet(), [&](auto packs) {
    PanelProduct product;
    for (Index column = 0; column < result.cols(); column += panelColumns) {
      for (Index row = 0; row < result.rows(); row += panelRows) {
        multiplyPanels<decltype(packs)>(left.values.data() + row * left.depth,
                                        right.values.data() + column * left.depth, left.depth,
                                        product);
        const Index height = std::min(panelRows, result.rows() - row);
        for (Index j = 0; j < std::min(panelColumns, result.cols() - column); ++j) {
          double* target = &result(row, column + j);
#pragma omp simd
          for (Index i = 0; i < height; ++i) {
            target[i] += sign * product(i, j);
          }
        }
      }
    }
  });
}

/// Calls `task(first, count)` for the tiles of `size` rows, the last and longest rows first.
void forEachRowTile(Executor& executor, Index size, const std::function<void(Index, Index)>& task) {
  const Index tiles = (size + tileSize - 1) / tileSize;
  executor.forEach(tiles, [&](std::size_t index) {
    const Index first = (tiles - 1 - static_cast<Index>(index)) * tileSize;
    task(first, std::min(tileSize, size - first));
  });
}

/// `matrix -= left * right'` in the lower half.
void subtractInLowerHalf(Executor& executor, Eigen::Ref<MatrixXd> matrix, const MatrixXd& left,
                         const MatrixXd& right) {
  const RightPanels packed(right);
  forEachRowTile(executor, matrix.rows(), [&](Index first, Index count) {
    addProduct(matrix.block(first, 0, count, first + count), -1,
               LeftPanels(left.middleRows(first, count)), packed);
  });
}

/// Of a symmetric matrix, whose lower half is given, with a few columns.
MatrixXd symmetricProduct(Executor& executor, const Eigen::Ref<MatrixXd>& matrix,
                          const MatrixXd& columns) {
  std::vector<RightPanels> packed;
  for (Index first = 0; first < matrix.rows(); first += tileSize) {
    packed.emplace_back(
        columns.middleRows(first, std::min(tileSize, matrix.rows() - first)).transpose());
  }
  MatrixXd product = MatrixXd::Zero(matrix.rows(), columns.cols());
  forEachRowTile(executor, matrix.rows(), [&](Index first, Index count) {
    for (Index other = 0; other < matrix.rows(); other += tileSize) {
      const Index depth = std::min(tileSize, matrix.rows() - other);
      addProduct(
          product.middleRows(first, count), 1,
          other < first ? LeftPanels(matrix.block(first, other, count, depth))
          : other > first
              ? LeftPanels(matrix.block(other, first, depth, count).transpose())
              : LeftPanels(MatrixXd(
                    matrix.block(first, first, count, count).selfadjointView<Eigen::Lower>())),
          packed[other / tileSize]);
    }
  });
  return product;
}

} // namespace

bool factorInPlace(Executor& executor, MatrixXd& matrix) {
  for (Index first = 0; first < matrix.rows(); first += tileSize) {
    const Index count = std::min(tileSize, matrix.rows() - first);
    const Index rest = matrix.rows() - first - count;
    Eigen::Ref<MatrixXd> corner = matrix.block(first, first, count, count);
    if (Eigen::LLT<Eigen::Ref<MatrixXd>>(corner).info() != Eigen::Success) {
      return false;
    }
    auto below = matrix.block(first + count, first, rest, count);
    forEachRowTile(executor, rest, [&](Index row, Index height) {
      corner.triangularView<Eigen::Lower>().transpose().solveInPlace<Eigen::OnTheRight>(
          below.middleRows(row, height));
    });
    const MatrixXd panel = below;
    subtractInLowerHalf(executor, matrix.bottomRightCorner(rest, rest), panel, panel);
  }
  return true;
}

void solveLowerInPlace(const MatrixXd& factor, MatrixXd& columns) {
  for (Index first = 0; first < factor.rows(); first += tileSize) {
    const Index count = std::min(tileSize, factor.rows() - first);
    if (columns.middleRows(first, count).isZero(0)) {
      continue;
    }
    factor.block(first, first, count, count)
        .triangularView<Eigen::Lower>()
        .solveInPlace(columns.middleRows(first, count));
    const RightPanels solved(columns.middleRows(first, count).transpose());
    for (Index row = first + count; row < factor.rows(); row += tileSize) {
      const Index height = std::min(tileSize, factor.rows() - row);
      addProduct(columns.middleRows(row, height), -1,
                 LeftPanels(factor.block(row, first, height, count)), solved);
    }
  }
}

MatrixXd reduceToBand(Executor& executor, MatrixXd matrix, MatrixXd& columns) {
  const Index size = matrix.rows();
  for (Index first = 0; first + bandWidth + 1 < size; first += bandWidth) {
    const Index rest = size - first - bandWidth;
    const Index count = std::min(bandWidth, rest);
    Eigen::Ref<MatrixXd> panel = matrix.block(first + bandWidth, first, rest, bandWidth);
    const Eigen::HouseholderQR<Eigen::Ref<MatrixXd>> qr(panel);

    // The reflections together are I - V T V' (Schreiber and Van Loan 1989).
    const MatrixXd v = panel.leftCols(count).triangularView<Eigen::UnitLower>();
    MatrixXd t = MatrixXd::Zero(count, count);
    const MatrixXd products = v.transpose() * v;
    for (Index j = 0; j < count; ++j) {
      t.col(j).head(j) = -qr.hCoeffs()[j] * t.topLeftCorner(j, j) * products.col(j).head(j);
      t(j, j) = qr.hCoeffs()[j];
    }
    columns.bottomRows(rest) -=
        v * MatrixXd(t.transpose() * MatrixXd(v.transpose() * columns.bottomRows(rest)));

    auto trailing = matrix.bottomRightCorner(rest, rest);
    const MatrixXd vt = v * t;
    MatrixXd w = symmetricProduct(executor, trailing, vt);
    w -= v * MatrixXd(vt.transpose() * w / 2);
    MatrixXd left(rest, 2 * count);
    MatrixXd right(rest, 2 * count);
    left << v, w;
    right << w, v;
    subtractInLowerHalf(executor, trailing, left, right);
  }
  MatrixXd band = MatrixXd::Zero(bandWidth + 1, size);
  for (Index j = 0; j < size; ++j) {
    const Index height = std::min(bandWidth + 1, size - j);
    band.col(j).head(height) = matrix.col(j).segment(j, height);
  }
  return band;
}

} // namespace transformfit
