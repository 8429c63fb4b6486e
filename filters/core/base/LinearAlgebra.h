#pragma once

#include "core/base/Numbers.h"

// Eigen's decompositions, instantiated once: each costs seconds in every file that names it.
namespace transformfit {

struct Eigensystem {
  Eigen::VectorXd values; ///< ascending
  Eigen::MatrixXd vectors;
};

Eigensystem symmetricEigensystem(const Eigen::MatrixXd& matrix);

/// The same for the scatter of points, several times as fast.
struct PrincipalSpread {
  Vector3 values;
  Matrix3 vectors;
};
PrincipalSpread principalSpreadOf(const Matrix3& scatter);

/// Descending.
Eigen::VectorXd singularValues(const Eigen::MatrixXd& matrix);

/// The rotation R with the greatest trace(R' cross), and the singular values of `cross` with the
/// last one negated where a mirror would do better.
struct BestRotation {
  Matrix3 rotation;
  Vector3 signedValues;
};
BestRotation bestRotation(const Matrix3& cross);

/// Solves `(normal + damping * diag(normal)) x = gradient` at a unit diagonal, so that the units of
/// the unknowns do not matter.
Eigen::MatrixXd solveNormalEquations(const Eigen::MatrixXd& normal, const Eigen::MatrixXd& gradient,
                                     double damping = 0);

/// Of a scatter or normal matrix, without the directions that are lost in its rounding.
Eigen::MatrixXd pseudoInverse(const Eigen::MatrixXd& symmetric);

/// The smallest eigenvalue over the largest.
double inverseCondition(const Eigen::MatrixXd& symmetric);

} // namespace transformfit
