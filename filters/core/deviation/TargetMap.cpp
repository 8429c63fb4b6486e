#include "core/deviation/TargetMap.h"

#include "core/surface/PointTree.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

// In gaps.
constexpr double reachOfAFoot = 1.2;
constexpr double widestHole = 6; // as a radius; the sparser parts of a scan have no holes
constexpr double longestEdge = 2.5;

/// Reads deviations off the feet.
class FootField {
public:
  FootField(const std::vector<Foot>& feet, double gap, int dimension)
      : m_feet(feet), m_places(placesOf(feet)), m_tree(m_places), m_gap(gap),
        m_dimension(dimension) {}

  /// That of the nearest foot that looks the same way, if it is close or such feet lie all around.
  /// `normal` may be 0.
  double at(const Vector3& place, Vector3 normal, std::size_t& hint) const {
    constexpr double sameWay = 0.5; // the cosine of 60 degrees
    hint = m_tree.nearestWithin(place, widestHole * m_gap, hint);
    const double distance = (m_places[hint] - place).norm();
    normal = normal.isZero(0) ? m_feet[hint].normal : normal;
    if (distance >= widestHole * m_gap) {
      return notANumber;
    }
    if (distance < reachOfAFoot * m_gap && m_feet[hint].normal.dot(normal) > sameWay) {
      return m_feet[hint].deviation;
    }
    const PointTree::Neighbours near = m_tree.neighbours(place, PointTree::mostNeighbours);
    std::vector<std::size_t> alike;
    for (std::size_t i = 0; i < near.count; ++i) {
      if (near.squaredDistances.at(i) < square(2 * widestHole * m_gap) &&
          m_feet[near.indices.at(i)].normal.dot(normal) > sameWay) {
        alike.push_back(near.indices.at(i));
      }
    }
    const bool isCovered =
        !alike.empty() && ((m_places[alike[0]] - place).norm() < reachOfAFoot * m_gap ||
                           surround(alike, place, normal));
    return isCovered ? m_feet[alike[0]].deviation : notANumber;
  }

private:
  static Cloud placesOf(const std::vector<Foot>& feet) {
    Cloud places(feet.size());
    std::transform(feet.begin(), feet.end(), places.begin(),
                   [](const Foot& foot) { return foot.place; });
    return places;
  }

  /// Whether each of them has another to its left, as seen from the place; in 2D, opposite to it.
  bool surround(const std::vector<std::size_t>& feet, const Vector3& place,
                const Vector3& normal) const {
    return std::all_of(feet.begin(), feet.end(), [&](std::size_t one) {
      const Vector3 offset = m_places[one] - place;
      const Vector3 left = m_dimension == 2 ? Vector3(-offset) : normal.cross(offset);
      return std::any_of(feet.begin(), feet.end(), [&](std::size_t other) {
        return other != one && left.dot(m_places[other] - place) > 0;
      });
    });
  }

  const std::vector<Foot>& m_feet;
  Cloud m_places;
  PointTree m_tree;
  double m_gap;
  int m_dimension;
};

} // namespace

TargetMap mapOnTarget(Executor& executor, const Mesh* mesh, const Cloud& cloud,
                      const std::vector<Foot>& feet, double gap, int dimension) {
  TargetMap map;
  std::optional<FootField> field;
  executor.forEach(2, [&](std::size_t task) {
    if (task == 0 && !feet.empty()) {
      field.emplace(feet, gap, dimension);
    } else if (task == 1) {
      map.mesh = mesh ? refined(*mesh, longestEdge * gap, facesAddedToAMap)
                      : IndexedMesh{{cloud.begin(), cloud.end()},
                                    std::vector<Vector3>(cloud.size(), Vector3::Zero()),
                                    {}};
    }
  });

  // A corner stands for the faces around it. On an edge of the design, those lie to one side.
  const std::vector<Vector3>& points = map.mesh.points;
  std::vector<double> areas(points.size(), mesh ? 0 : 1);
  std::vector<Vector3> shifts(points.size(), Vector3::Zero());
  for (const auto& [a, b, c] : map.mesh.faces) {
    const Vector3 along = points[b] - points[a];
    const double share = b == c ? along.norm() / 2 : along.cross(points[c] - points[a]).norm() / 6;
    const Vector3 centre = (points[a] + points[b] + points[c]) / 3;
    const std::array corners{a, b, c};
    for (std::size_t i = 0; i < (b == c ? 2 : 3); ++i) {
      areas[corners.at(i)] += share;
      shifts[corners.at(i)] += share * (centre - points[corners.at(i)]);
    }
  }
  constexpr std::size_t grain = 4096;
  map.deviations.assign(points.size(), notANumber);
  executor.forEach(field ? (points.size() + grain - 1) / grain : 0, [&](std::size_t batch) {
    std::size_t hint = 0;
    for (std::size_t i = batch * grain; i < std::min(points.size(), (batch + 1) * grain); ++i) {
      const Vector3 place = points[i] + shifts[i] / std::max(areas[i], 1e-300);
      map.deviations[i] = field->at(place, map.mesh.normals[i], hint);
    }
  });
  double total = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    total += areas[i];
    map.coverage += std::isnan(map.deviations[i]) ? 0 : areas[i];
  }
  map.coverage /= total;
  return map;
}

} // namespace transformfit
