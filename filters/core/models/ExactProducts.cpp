#include "core/models/ExactProducts.h"

#include <Eigen/LU>

#include <array>
#include <cmath>

namespace transformfit {
namespace {

/// A sum of products that keeps its rounding errors (Ogita, Rump and Oishi 2005).
struct CompensatedSum {
  double sum = 0;
  double error = 0;

  void addProduct(double left, double right) {
    const double product = left * right;
    const double next = sum + product;
    const double taken = next - sum;
    error += std::fma(left, right, -product) + ((sum - (next - taken)) + (product - taken));
    sum = next;
  }

  double value() const { return std::isfinite(error) ? sum + error : sum; }
};

CompensatedSum entryOfProduct(const Matrix4& left, const Matrix4& right, int row, int column) {
  CompensatedSum entry;
  for (int k = 0; k < 4; ++k) {
    entry.addProduct(left(row, k), right(k, column));
  }
  return entry;
}

} // namespace

Matrix4 exactProduct(const Matrix4& left, const Matrix4& middle, const Matrix4& right) {
  Matrix4 product;
  for (int column = 0; column < 4; ++column) {
    std::array<CompensatedSum, 4> entries;
    for (int k = 0; k < 4; ++k) {
      const CompensatedSum inner = entryOfProduct(middle, right, k, column);
      for (int row = 0; row < 4; ++row) {
        entries[row].addProduct(left(row, k), inner.sum);
        entries[row].addProduct(left(row, k), inner.error);
      }
    }
    for (int row = 0; row < 4; ++row) {
      product(row, column) = entries[row].value();
    }
  }
  return product;
}

Matrix4 exactInverse(const Matrix4& matrix) {
  // Each round of refinement gains 16 digits less those that the condition costs.
  constexpr int rounds = 3;
  const Eigen::PartialPivLU<Matrix4> factors(matrix);
  Matrix4 inverse = factors.inverse();
  for (int round = 0; round < rounds; ++round) {
    Matrix4 excess;
    for (int column = 0; column < 4; ++column) {
      for (int row = 0; row < 4; ++row) {
        CompensatedSum entry = entryOfProduct(matrix, inverse, row, column);
        entry.addProduct(row == column ? 1 : 0, -1);
        excess(row, column) = entry.value();
      }
    }
    inverse -= factors.solve(excess);
  }
  return inverse;
}

} // namespace transformfit
