#include "core/registration/prepare/LocalPlane.h"

#include <Eigen/Eigenvalues>

namespace transformfit {

LocalPlane::LocalPlane(Matrix3 covariance, int dimension) {
  if (!(covariance.trace() > 0)) {
    return;
  }
  if (dimension == 2) {
    covariance(2, 2) = 2 * covariance.trace(); // A curve, as a wall that runs along z.
  }
  Eigen::SelfAdjointEigenSolver<Matrix3> axes;
  axes.computeDirect(covariance);
  const Eigen::Array3d variances = axes.eigenvalues().cwiseMax(0);

  // A generalised ICP metric (Segal, Haehnel and Thrun 2009). The ratio is squared because any
  // weight along a noisy surface only slows the sliding down.
  const Eigen::Array3d padded = variances + 0.003 * variances[dimension - 1];
  const Vector3 weights = (padded[0] / padded).square();
  metric = axes.eigenvectors() * weights.asDiagonal() * axes.eigenvectors().transpose();
  normal = axes.eigenvectors().col(0);
  thickness = std::sqrt(variances[0]);
  hasNormal = padded[0] < 0.3 * padded[1];
}

} // namespace transformfit
