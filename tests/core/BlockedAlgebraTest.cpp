#include "core/warps/BlockedAlgebra.h"
#include "core/base/LinearAlgebra.h"
#include "core/warps/Smoothing.h"

#include <gtest/gtest.h>

#include <random>

namespace transformfit {
namespace {

using Eigen::MatrixXd;

MatrixXd randomMatrix(int rows, int columns) {
  std::mt19937_64 random(rows + columns);
  std::normal_distribution<double> normal;
  return MatrixXd::NullaryExpr(rows, columns, [&] { return normal(random); });
}

/// Positive, with eigenvalues that fall as those of a spline do.
MatrixXd someKernel(int size) {
  return MatrixXd::NullaryExpr(size, size, [&](Eigen::Index i, Eigen::Index j) {
    return static_cast<double>(std::min(i, j) + 1) / size;
  });
}

TEST(BlockedAlgebra, TheFactorAndItsSolutionsMultiplyBack) {
  for (const int size : {0, 1, 95, 96, 97, 203}) {
    MatrixXd factor = someKernel(size);
    ASSERT_TRUE(factorInPlace(serialExecutor(), factor));
    const MatrixXd lower = factor.triangularView<Eigen::Lower>();
    EXPECT_LT((lower * lower.transpose() - someKernel(size)).norm(), 1e-12) << size;
    MatrixXd columns = randomMatrix(size, 7);
    columns.topRows(size / 2).setZero();
    MatrixXd solved = columns;
    solveLowerInPlace(factor, solved);
    EXPECT_LT((lower * solved - columns).norm(), 1e-11) << size;
  }
  MatrixXd indefinite = someKernel(120);
  indefinite(110, 110) = 0;
  EXPECT_FALSE(factorInPlace(serialExecutor(), indefinite));
}

TEST(BlockedAlgebra, ABandKeepsTheQuadraticFormsOfItsMatrix) {
  for (const int size : {20, 33, 34, 65, 161}) {
    const MatrixXd matrix = someKernel(size);
    const MatrixXd columns = randomMatrix(size, 3);
    MatrixXd turned = columns;
    const MatrixXd band = reduceToBand(serialExecutor(), matrix, turned);
    MatrixXd whole = MatrixXd::Zero(size, size);
    for (int j = 0; j < size; ++j) {
      for (int i = j; i < size && i - j < band.rows(); ++i) {
        whole(i, j) = whole(j, i) = band(i - j, j);
      }
    }
    EXPECT_LT((symmetricEigensystem(whole).values - symmetricEigensystem(matrix).values).norm(),
              1e-11);
    EXPECT_LT((turned.transpose() * whole * turned - columns.transpose() * matrix * columns).norm(),
              1e-9);
  }
}

TEST(BlockedAlgebra, ABandGivesTheSmoothingOfATridiagonalMatrix) {
  constexpr int size = 705;
  MatrixXd values = randomMatrix(size, 3);
  values.col(0) += Eigen::VectorXd::LinSpaced(size, 0, 20).array().sin().matrix();
  const Spectrum band = Spectrum::of(serialExecutor(), someKernel(size), values, 3);
  ASSERT_GT(band.further.size(), 0);
  EXPECT_NEAR(band.bestSmoothing() / Spectrum::of(someKernel(size), values, 3).bestSmoothing(), 1,
              1e-10);
}

} // namespace
} // namespace transformfit
