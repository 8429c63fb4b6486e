#include "core/surface/LocalPlane.h"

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

  constexpr double leastThickness = 0.003; // as a share of variance, or an exact line has no metric
  constexpr double flat = 0.3;             // A few points that fill a volume are seldom flatter.
  // A generalised ICP metric (Segal, Haehnel and Thrun 2009). The ratio is squared because any
  // weight along a noisy surface only slows the sliding down.
  const Eigen::Array3d padded = variances + leastThickness * variances[dimension - 1];
  const Vector3 weights = (padded[0] / padded).square();
  metric = axes.eigenvectors() * weights.asDiagonal() * axes.eigenvectors().transpose();
  normal = axes.eigenvectors().col(0);
  thickness = std::sqrt(variances[0]);
  hasNormal = padded[0] < flat * padded[1];
}

PointScatter::PointScatter(const Cloud& points, const std::uint32_t* indices, std::size_t count) {
  const Vector3& origin = points[indices[0]]; // Offsets keep their digits far from 0.
  Vector3 sum = Vector3::Zero();
  Matrix3 squares = Matrix3::Zero();
  for (std::size_t i = 0; i < count; ++i) {
    const Vector3 offset = points[indices[i]] - origin;
    sum += offset;
    squares += offset * offset.transpose();
  }
  const Vector3 mean = sum / static_cast<double>(count);
  centre = origin + mean;
  covariance = squares / static_cast<double>(count) - mean * mean.transpose();
}

LocalPlane planeAround(const Cloud& points, const PointTree& tree, std::size_t index,
                       int dimension) {
  const PointTree::Neighbours near = tree.neighbours(points[index], PointTree::mostNeighbours);
  return {PointScatter(points, near.indices.data(), near.count).covariance, dimension};
}

} // namespace transformfit
