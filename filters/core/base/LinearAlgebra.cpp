#include "core/base/LinearAlgebra.h"

#include "core/base/Products.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/SVD>

namespace transformfit {

Eigensystem symmetricEigensystem(const Eigen::MatrixXd& matrix) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(matrix);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

PrincipalSpread principalSpreadOf(const Matrix3& scatter) {
  const Eigen::SelfAdjointEigenSolver<Matrix3> solver(scatter);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Eigen::VectorXd singularValues(const Eigen::MatrixXd& matrix) {
  return Eigen::JacobiSVD<Eigen::MatrixXd, Eigen::NoQRPreconditioner>(matrix).singularValues();
}

BestRotation bestRotation(const Matrix3& cross) {
  if (!cross.allFinite()) {
    return {Matrix3::Constant(notANumber), Vector3::Constant(notANumber)};
  }
  const Eigen::JacobiSVD<Matrix3> svd(cross, Eigen::ComputeFullU | Eigen::ComputeFullV);
  // The sign comes from the factors: the determinant of `cross` says nothing when its rank is low.
  const bool mirrors = svd.matrixU().determinant() * svd.matrixV().determinant() < 0;
  const Vector3 signs(1, 1, mirrors ? -1 : 1);
  return {svd.matrixU() * signs.asDiagonal() * svd.matrixV().transpose(),
          signs.cwiseProduct(svd.singularValues())};
}

Eigen::MatrixXd solveNormalEquations(const Eigen::MatrixXd& normal, const Eigen::MatrixXd& gradient,
                                     double damping) {
  const Eigen::VectorXd scale = normal.diagonal().unaryExpr(
      [](double value) { return value > 0 ? 1 / std::sqrt(value) : 0; });
  Eigen::MatrixXd scaled = scale.asDiagonal() * normal * scale.asDiagonal();
  scaled.diagonal().setConstant(1 + damping);
  return scale.asDiagonal() * scaled.ldlt().solve(scale.asDiagonal() * gradient);
}

Eigen::MatrixXd pseudoInverse(const Eigen::MatrixXd& symmetric) {
  const Eigensystem axes = symmetricEigensystem(symmetric);
  const double least = 1e-14 * axes.values[axes.values.size() - 1];
  const Eigen::VectorXd inverses =
      axes.values.unaryExpr([least](double value) { return value > least ? 1 / value : 0; });
  return timesTranspose(axes.vectors * inverses.asDiagonal(), axes.vectors);
}

double inverseCondition(const Eigen::MatrixXd& symmetric) {
  const Eigen::VectorXd values = symmetricEigensystem(symmetric).values;
  return values[0] / values[values.size() - 1];
}

} // namespace transformfit
