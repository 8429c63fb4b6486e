#include "core/base/Products.h"

namespace transformfit {

Eigen::MatrixXd times(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right) {
  return left * right;
}

Eigen::MatrixXd transposeTimes(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right) {
  return left.transpose() * right;
}

Eigen::MatrixXd timesTranspose(const Eigen::MatrixXd& left, const Eigen::MatrixXd& right) {
  return left * right.transpose();
}

Eigen::MatrixXd restricted(const Eigen::MatrixXd& form, const Eigen::MatrixXd& basis) {
  return times(transposeTimes(basis, form), basis);
}

Eigen::MatrixXd propagated(const Eigen::MatrixXd& covariance, const Eigen::MatrixXd& jacobian) {
  return timesTranspose(times(jacobian, covariance), jacobian);
}

} // namespace transformfit
