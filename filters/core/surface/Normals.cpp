#include "core/surface/Normals.h"

#include "core/base/Quantile.h"
#include "core/sums/Moments.h"

#include <queue>

namespace transformfit {
namespace {

/// Near 1 if the normals are surely on one side, near -1 if surely not. One is mirrored in the
/// plane between the points, which carries it round a sharp edge (Xie, Wang, Hua, Qin and Kaufman
/// 2003). Points that lie above each other may be two faces of a wall or two levels of a step.
double agreementOf(const Vector3& normal, const Vector3& other, const Vector3& offset) {
  const Vector3 along = offset.normalized();
  const double steepness = std::max(std::abs(along.dot(normal)), std::abs(along.dot(other)));
  return normal.dot(other - 2 * along.dot(other) * along) * (1 - square(steepness));
}

struct TreeEdge {
  std::uint32_t other;
  double agreement; ///< of the normals as the planes have them
};

std::vector<std::vector<TreeEdge>> linksOf(const DownsampledCloud& cloud) {
  const std::size_t neighbourCount = cloud.dimension() == 2 ? 5 : PointTree::mostNeighbours;
  std::vector<std::vector<TreeEdge>> links(cloud.size());
  for (std::uint32_t index = 0; index < cloud.size(); ++index) {
    const Vector3& point = cloud.points()[index];
    const PointTree::Neighbours near = cloud.tree().neighbours(point, neighbourCount);
    for (std::size_t i = 1; i < near.count && cloud.plane(index).hasNormal; ++i) {
      if (const std::uint32_t other = near.indices[i]; cloud.plane(other).hasNormal) {
        const double agreement = agreementOf(cloud.plane(index).normal, cloud.plane(other).normal,
                                             cloud.points()[other] - point);
        links[index].push_back({other, agreement});
        links[other].push_back({index, agreement});
      }
    }
  }
  return links;
}

/// Regions that are smooth enough for no link in them to be wrong, largest first. Within each,
/// `signs` puts the normals on one side.
std::vector<std::vector<std::uint32_t>>
smoothRegions(const DownsampledCloud& cloud, const std::vector<std::vector<TreeEdge>>& links,
              std::vector<double>& signs) {
  constexpr double smooth = 0.95; // the cosine of 18 degrees
  std::vector<std::vector<std::uint32_t>> regions;
  for (std::uint32_t seed = 0; seed < cloud.size(); ++seed) {
    if (signs[seed] != 0 || !cloud.plane(seed).hasNormal) {
      continue;
    }
    signs[seed] = 1;
    std::vector<std::uint32_t>& members = regions.emplace_back(1, seed);
    for (std::size_t next = 0; next < members.size(); ++next) {
      const std::uint32_t index = members[next];
      for (const auto& [other, agreement] : links[index]) {
        const double cosine = cloud.plane(index).normal.dot(cloud.plane(other).normal);
        if (signs[other] == 0 && std::abs(cosine) > smooth && cosine * agreement > square(smooth)) {
          signs[other] = cosine < 0 ? -signs[index] : signs[index];
          members.push_back(other);
        }
      }
    }
  }
  std::stable_sort(regions.begin(), regions.end(),
                   [](const auto& left, const auto& right) { return left.size() > right.size(); });
  return regions;
}

} // namespace

// As in Hoppe, DeRose, Duchamp, McDonald and Stuetzle (1992), the surest step comes first. But a
// whole region takes it, by the votes of all its links, so that one bad link cannot flip a face.
OrientedNormals orientedNormals(const DownsampledCloud& cloud) {
  constexpr double fewestVotes = 2;
  const std::vector<std::vector<TreeEdge>> links = linksOf(cloud);
  std::vector<double> signs(cloud.size());
  const std::vector<std::vector<std::uint32_t>> regions = smoothRegions(cloud, links, signs);
  std::vector<std::size_t> regionOf(cloud.size());
  for (std::size_t region = 0; region < regions.size(); ++region) {
    for (const std::uint32_t index : regions[region]) {
      regionOf[index] = region;
    }
  }

  Cloud normals(cloud.size(), Vector3::Zero());
  std::vector<double> votes(regions.size());
  std::vector<bool> isDone(regions.size());
  std::priority_queue<std::pair<double, std::size_t>> surest;
  Vector3 view = Vector3::Zero();
  const auto orient = [&](std::size_t region, double evidence) {
    isDone[region] = true;
    for (const std::uint32_t index : regions[region]) {
      const double sign = evidence < 0 ? -signs[index] : signs[index];
      normals[index] = sign * cloud.plane(index).normal;
      view += normals[index];
      for (const auto& [other, agreement] : links[index]) {
        if (const std::size_t next = regionOf[other]; !isDone[next]) {
          votes[next] += sign * signs[other] * agreement;
          surest.emplace(std::abs(votes[next]), next);
        }
      }
    }
  };
  for (std::size_t largest = 0; largest < regions.size(); ++largest) {
    if (!isDone[largest]) { // A shadow or a step parts it from the rest, which was seen with it.
      double facing = 0;
      for (const std::uint32_t index : regions[largest]) {
        facing += signs[index] * view.dot(cloud.plane(index).normal);
      }
      orient(largest, facing);
    }
    while (!surest.empty()) {
      const auto [count, region] = surest.top();
      surest.pop();
      if (!isDone[region] && count == std::abs(votes[region]) && count > fewestVotes) {
        orient(region, votes[region]);
      }
    }
  }
  return {std::move(normals), std::move(regionOf)};
}

Cloud nearestNormals(Executor& executor, const PointTree& tree, const Cloud& normals,
                     const Cloud& queries) {
  constexpr std::size_t grain = 1024;
  Cloud found(queries.size());
  forEachIndex(executor, queries.size(), grain,
               [&](std::size_t i) { found[i] = normals[tree.nearest(queries[i])]; });
  return found;
}

void estimateNormalsForShading(Executor& executor, const PointView& points, float* normals) {
  constexpr std::size_t sampleSize = 100000;
  constexpr std::size_t grain = 1024;
  const Cloud sample = drawDistinct(executor, {{points}}, 3, sampleSize);
  Eigen::Map<Eigen::Matrix3Xf> all(normals, 3, static_cast<Eigen::Index>(points.size()));
  all.colwise() = Eigen::Vector3f::UnitZ();
  if (sample.size() < PointTree::mostNeighbours) {
    return;
  }
  const PointTree tree(sample);
  Cloud ofSample(sample.size());
  forEachIndex(executor, sample.size(), grain,
               [&](std::size_t i) { ofSample[i] = planeAround(sample, tree, i, 3).normal; });
  forEachTile(executor, points.size(), [&](std::size_t first, std::size_t count) {
    std::size_t nearest = 0;
    for (std::size_t i = first; i < first + count; ++i) {
      if (const Vector3 point = points[i]; point.allFinite()) {
        nearest = tree.nearest(point, nearest);
        all.col(static_cast<Eigen::Index>(i)) = ofSample[nearest].cast<float>();
      }
    }
  });
}

double roughnessOf(const Cloud& points, const PointTree& tree, int dimension) {
  constexpr std::size_t tested = 100;
  constexpr double absorbedByPlanes = 1.2; // A plane through 12 points takes 3 of their freedoms.
  std::vector<double> thicknesses;
  for (std::size_t i = 0; i < std::min(tested, points.size()); ++i) {
    thicknesses.push_back(planeAround(points, tree, i, dimension).thickness);
  }
  return absorbedByPlanes * medianOf(std::move(thicknesses));
}

bool hasOrientedNormals(const Samples& samples, const PointTree& tree) {
  constexpr std::size_t tested = 400;
  constexpr double leastShare = 0.8; // Edges and thin walls part some neighbours; chance, half.
  const std::size_t count = std::min(tested, samples.normals.size());
  double agreeing = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint32_t other = tree.neighbours(samples.points[i], 2).indices[1];
    agreeing += samples.normals[i].dot(samples.normals[other]) > 0 ? 1 : 0;
  }
  return agreeing > leastShare * static_cast<double>(count);
}

} // namespace transformfit
