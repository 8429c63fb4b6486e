#include "core/registration/PointTree.h"

#include <nanoflann.hpp>

namespace transformfit {
namespace kdtree {

// nanoflann dictates the names of the members in these three.
struct Adaptor {
  const Cloud& cloud;
  std::size_t kdtree_get_point_count() const { return cloud.size(); }
  double kdtree_get_pt(std::size_t index, std::size_t axis) const {
    return cloud[index][static_cast<Eigen::Index>(axis)];
  }
  template <typename Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

struct Nearest {
  using DistanceType = double;
  using IndexType = std::uint32_t;
  std::size_t index;
  double squaredDistance;

  bool addPoint(double distance, std::uint32_t candidate) {
    if (distance < squaredDistance) {
      squaredDistance = distance;
      index = candidate;
    }
    return true;
  }
  double worstDist() const { return squaredDistance; }
  static bool full() { return true; }
  static void sort() {}
};

struct Within {
  using DistanceType = double;
  using IndexType = std::uint32_t;
  std::vector<std::uint32_t>& indices;
  double squaredReach;

  bool addPoint(double /*distance*/, std::uint32_t index) {
    indices.push_back(index);
    return true;
  }
  double worstDist() const { return squaredReach; }
  static bool full() { return true; }
  static void sort() {}
};

} // namespace kdtree

using kdtree::Adaptor;

struct PointTree::Index {
  Adaptor adaptor;
  nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Adaptor>, Adaptor, 3,
                                      std::uint32_t>
      tree;

  explicit Index(const Cloud& cloud)
      : adaptor{cloud}, tree(3, adaptor, nanoflann::KDTreeSingleIndexAdaptorParams(16)) {}
};

PointTree::PointTree(const Cloud& cloud) : m_index(std::make_unique<Index>(cloud)) {}

PointTree::~PointTree() = default;

std::size_t PointTree::nearest(const Vector3& query, std::size_t hint) const {
  return nearestWithin(query, infinity, hint);
}

void PointTree::within(const Vector3& query, double reach,
                       std::vector<std::uint32_t>& indices) const {
  indices.clear();
  kdtree::Within found{indices, square(reach)};
  m_index->tree.findNeighbors(found, query.data(), {});
}

std::size_t PointTree::nearestWithin(const Vector3& query, double reach, std::size_t hint) const {
  kdtree::Nearest found{
      hint, std::min((m_index->adaptor.cloud[hint] - query).squaredNorm(), square(reach))};
  m_index->tree.findNeighbors(found, query.data(), {});
  return found.index;
}

PointTree::Neighbours PointTree::neighbours(const Vector3& query, std::size_t count) const {
  Neighbours found;
  found.count = m_index->tree.knnSearch(query.data(), std::min(count, mostNeighbours),
                                        found.indices.data(), found.squaredDistances.data());
  return found;
}

} // namespace transformfit
