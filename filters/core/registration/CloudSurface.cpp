#include "core/registration/CloudSurface.h"

#include <Eigen/Eigenvalues>

namespace transformfit {

CloudSurface::CloudSurface(Voxels voxels, int dimension)
    : m_voxels(std::move(voxels)), m_dimension(dimension), m_tree(m_voxels.centroids),
      m_states(m_voxels.centroids.size()), m_patches(m_voxels.centroids.size()) {}

Vector3 CloudSurface::closest(const Vector3& query, std::size_t& element) const {
  element = m_tree.nearest(query, element);
  return m_voxels.centroids[element];
}

Patch CloudSurface::patchAt(std::size_t element) const {
  if (m_states[element].load(std::memory_order_acquire) == State::Ready) {
    return m_patches[element];
  }
  Patch patch = computePatch(element);
  if (State missing = State::Missing;
      m_states[element].compare_exchange_strong(missing, State::BeingWritten)) {
    m_patches[element] = patch;
    m_states[element].store(State::Ready, std::memory_order_release);
  }
  return patch;
}

Patch CloudSurface::computePatch(std::size_t element) const {
  const Vector3& centre = m_voxels.centroids[element];
  const PointTree::Neighbours near = m_tree.neighbours(centre, m_dimension == 2 ? 5 : 10);
  double total = 0;
  Vector3 mean = Vector3::Zero();
  Matrix3 covariance = Matrix3::Zero();
  for (std::size_t i = 0; i < near.count; ++i) {
    const double weight = m_voxels.populations.empty() ? 1 : m_voxels.populations[near.indices[i]];
    const Vector3 offset = m_voxels.centroids[near.indices[i]] - centre;
    total += weight;
    mean += weight * offset;
    covariance += weight * offset * offset.transpose();
  }
  covariance = covariance / total - mean * mean.transpose() / square(total);
  if (!(covariance.trace() > 0)) {
    return {};
  }
  if (m_dimension == 2) {
    covariance(2, 2) = 2 * covariance.trace(); // A curve, as a wall that runs along z.
  }

  // A generalised ICP metric (Segal, Haehnel and Thrun 2009). The ratio is squared because any
  // weight along a noisy surface only slows the sliding down.
  Eigen::SelfAdjointEigenSolver<Matrix3> axes;
  axes.computeDirect(covariance);
  const Eigen::Array3d variances = axes.eigenvalues().cwiseMax(0);
  const Eigen::Array3d padded = variances + 0.003 * variances[m_dimension - 1];
  const Vector3 weights = (padded[0] / padded).square();
  return {axes.eigenvectors() * weights.asDiagonal() * axes.eigenvectors().transpose(),
          0.7 * std::sqrt(near.squaredDistances[near.count - 1]), std::sqrt(variances[0])};
}

} // namespace transformfit
