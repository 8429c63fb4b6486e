#include "core/surface/DownsampledCloud.h"

#include "core/base/Hash.h"
#include "core/surface/Normals.h"
#include "core/surface/Voxels.h"

#include <numeric>

namespace transformfit {
namespace {

// In spacings.
constexpr double leastPointGap = 0.8;
constexpr double patchRadius = 1;
constexpr double planeSupport = 1.4; // about 25 fine voxels, which average the noise out
constexpr double lineSupport = 2;

/// Foliage and scan lines have no direction in which to agree.
constexpr double weightWithoutNormal = 0.3;

} // namespace

DownsampledCloud::DownsampledCloud(const Cloud& cloud, int dimension, double spacing)
    : m_dimension(dimension), m_spacing(spacing) {
  const Cloud fine = voxelise(cloud, spacing / 2).centroids;
  pick(fine, dimension + 1);
  if (size() < 3) { // All are strays.
    m_points = fine;
    m_planes.assign(fine.size(), LocalPlane(Matrix3::Zero(), dimension));
  }
  m_tree = std::make_unique<PointTree>(m_points);
  weigh();
  const Cloud oriented = orientedNormals(*this).normals;
  for (std::size_t i = 0; i < size(); ++i) {
    m_planes[i].normal *= oriented[i].dot(m_planes[i].normal) < 0 ? -1 : 1;
  }
}

void DownsampledCloud::pick(const Cloud& cloud, std::size_t fewestNeighbours) {
  std::vector<std::uint32_t> order(cloud.size());
  std::iota(order.begin(), order.end(), 0);
  RandomNumbers random(1);
  for (std::size_t i = order.size(); i > 1; --i) {
    std::swap(order[i - 1], order[random.next() % i]);
  }

  const double support = (m_dimension == 2 ? lineSupport : planeSupport) * m_spacing;
  const PointTree tree(cloud);
  std::vector<bool> isCovered(cloud.size());
  std::vector<std::uint32_t> near;
  for (const std::uint32_t index : order) {
    if (isCovered[index]) {
      continue;
    }
    tree.within(cloud[index], support, near);
    if (near.size() < fewestNeighbours) {
      continue;
    }
    Vector3 sum = Vector3::Zero();
    Matrix3 squares = Matrix3::Zero();
    for (const std::uint32_t other : near) {
      const Vector3 offset = cloud[other] - cloud[index];
      sum += offset;
      squares += offset * offset.transpose();
      if (offset.squaredNorm() < square(leastPointGap * m_spacing)) {
        isCovered[other] = true;
      }
    }
    const auto count = static_cast<double>(near.size());
    m_points.push_back(cloud[index]);
    m_planes.emplace_back((squares - sum * sum.transpose() / count) / count, m_dimension);
  }

  // The last to be picked fill gaps, so the order of picking is not yet fair.
  for (std::size_t i = size(); i > 1; --i) {
    const std::size_t other = random.next() % i;
    std::swap(m_points[i - 1], m_points[other]);
    std::swap(m_planes[i - 1], m_planes[other]);
  }
}

void DownsampledCloud::weigh() {
  constexpr std::size_t witnesses = 128;
  constexpr double sameDirection = 0.966; // the cosine of 15 degrees
  constexpr double halvingShare = 0.8;    // of the even one: a normal as common counts half
  const double evenShare = m_dimension == 2 ? 1.0 / 6 : 1 - sameDirection; // on a sphere
  Eigen::Matrix<float, witnesses, 3> normals = Eigen::Matrix<float, witnesses, 3>::Zero();
  const std::size_t count = std::min(witnesses, size());
  for (std::size_t i = 0; i < count; ++i) {
    if (m_planes[i].hasNormal) {
      normals.row(static_cast<Eigen::Index>(i)) = m_planes[i].normal.cast<float>();
    }
  }
  for (const LocalPlane& plane : m_planes) {
    const Eigen::Array<float, witnesses, 1> cosines =
        normals.lazyProduct(plane.normal.cast<float>()).array().abs();
    const double share =
        static_cast<double>((cosines > static_cast<float>(sameDirection)).count()) /
        static_cast<double>(count);
    m_weights.push_back(plane.hasNormal ? 1 / (1 + share / (halvingShare * evenShare))
                                        : weightWithoutNormal);
  }
  const double mean =
      std::accumulate(m_weights.begin(), m_weights.end(), 0.0) / static_cast<double>(size());
  for (double& weight : m_weights) {
    weight /= mean;
  }
}

Vector3 DownsampledCloud::closest(const Vector3& query, std::size_t& element) const {
  return closestWithin(query, infinity, element);
}

Vector3 DownsampledCloud::closestWithin(const Vector3& query, double reach,
                                        std::size_t& element) const {
  // No other point can be nearer than one within half of the least gap.
  if (!((m_points[element] - query).squaredNorm() < square(leastPointGap * m_spacing / 2))) {
    element = m_tree->nearestWithin(query, reach, element);
  }
  return m_points[element];
}

Patch DownsampledCloud::patchAt(std::size_t element) const {
  return {m_planes[element].metric, patchRadius * m_spacing, m_planes[element].thickness};
}

} // namespace transformfit
