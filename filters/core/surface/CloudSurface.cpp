#include "core/surface/CloudSurface.h"

#include "core/surface/LocalPlane.h"

namespace transformfit {

CloudSurface::CloudSurface(Voxels voxels, int dimension)
    : m_voxels(std::move(voxels)), m_dimension(dimension), m_tree(m_voxels.centroids),
      m_states(m_voxels.centroids.size()), m_patches(m_voxels.centroids.size()) {}

Vector3 CloudSurface::closest(const Vector3& query, std::size_t& element) const {
  element = m_tree.nearest(query, element);
  return m_voxels.centroids[element];
}

Vector3 CloudSurface::closestWithin(const Vector3& query, double reach,
                                    std::size_t& element) const {
  element = m_tree.nearestWithin(query, reach, element);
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
  constexpr double ownShare = 0.7; // of the distance to the last neighbour: it leaves no gaps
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
  const LocalPlane plane(covariance, m_dimension);
  return covariance.trace() > 0
             ? Patch{plane.metric, ownShare * std::sqrt(near.squaredDistances[near.count - 1]),
                     plane.thickness}
             : Patch();
}

} // namespace transformfit
