#pragma once

#include "core/base/Numbers.h"

// Products of matrices whose size is not fixed. Written as Eigen expressions, each would cost up to
// a second of compiling, and bring Eigen's kernels into its file.
namespace transformfit {

Eigen::MatrixXd times(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right);

/// left' right
Eigen::MatrixXd transposeTimes(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right);

/// left right'
Eigen::MatrixXd timesTranspose(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right);

/// A quadratic form in the coordinates of `basis`: basis' form basis.
Eigen::MatrixXd restricted(const Eigen::MatrixXd& form, const Eigen::MatrixXd& basis);

/// The covariance of a linear image: jacobian covariance jacobian'.
Eigen::MatrixXd propagated(const Eigen::MatrixXd& covariance, const Eigen::MatrixXd& jacobian);

} // namespace transformfit
