#include "core/registration/propose/Features.h"

#include "core/registration/propose/FeatureIndex.h"
#include "core/sums/Vectorised.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

using Feature = Features::Feature;

// In spacings. Further is more telling, but more of it is cut off at the edge of a scan.
constexpr double reachOnSurfaces = 6;
constexpr double reachOnCurves = 16;

constexpr int shells = 3;
constexpr std::array<int, 3> binsOfAngle{7, 7, 6};
constexpr int binsInShell = Features::length / shells;

// In reaches, so that the shells hold similar numbers of points.
constexpr float secondShell = 0.45F;
constexpr float thirdShell = 0.75F;

constexpr float angleSpread = 1.3F; // Steep angles are rare, so the bins go to the others.
constexpr float lastPlace = 0.999F; // The vote is shared with the next bin.

// A curve's third angle says on which side a neighbour lies, and then how high.
constexpr float curveSide = 0.6F;
constexpr float curveHeight = 0.4F;

/// A point's neighbours by columns: first their offsets and normals, then their three angles.
struct Neighbourhood {
  static constexpr std::size_t capacity = 256;
  using Values = std::array<float, capacity>;

  std::vector<std::uint32_t> indices;
  std::size_t count = 0;
  std::array<Values, 3> offsets; ///< in reaches
  std::array<Values, 3> normals;
  std::array<Values, 3> places; ///< among the bins of the feature
  std::array<int, capacity> shellOf;

  /// Returns the sum of the offsets.
  Vector3 gather(const DownsampledCloud& cloud, std::size_t index, double reach) {
    cloud.tree().within(cloud.points()[index], reach, indices);
    Vector3 sum = Vector3::Zero();
    count = 0;
    for (std::size_t i = 0; i < indices.size(); i += indices.size() / capacity + 1) {
      const Vector3 offset = (cloud.points()[indices[i]] - cloud.points()[index]) * (1 / reach);
      sum += offset;
      for (int axis = 0; axis < 3; ++axis) {
        offsets[axis][count] = static_cast<float>(offset[axis]);
        normals[axis][count] = static_cast<float>(cloud.plane(indices[i]).normal[axis]);
      }
      count += indices[i] == index ? 0 : 1;
    }
    return sum;
  }

  /// How far each neighbour lies above the plane, and how its normal bends along the way to it and
  /// twists across. A curve has no twist, but a left and a right.
  void measure(const Eigen::Vector3f& up, bool isCurve) {
    vectorised([&] {
      const float ux = up.x();
      const float uy = up.y();
      const float uz = up.z();
      const std::size_t size = count;
      const auto place = [](float angle, int first, int bins) {
        const float spread = angleSpread * angle;
        const float raised = spread > -lastPlace ? spread : -lastPlace;
        return static_cast<float>(first) + ((raised < lastPlace ? raised : lastPlace) + 1) *
                                               (0.5F * static_cast<float>(bins - 1));
      };
      const float curve = isCurve ? 1 : 0;
#pragma omp simd
      for (std::size_t i = 0; i < size; ++i) {
        const float distance =
            std::sqrt(offsets[0][i] * offsets[0][i] + offsets[1][i] * offsets[1][i] +
                      offsets[2][i] * offsets[2][i]);
        const float x = offsets[0][i] / distance;
        const float y = offsets[1][i] / distance;
        const float z = offsets[2][i] / distance;
        const float nx = normals[0][i];
        const float ny = normals[1][i];
        const float nz = normals[2][i];
        const float height = ux * x + uy * y + uz * z;
        const float bend = nx * x + ny * y + nz * z;
        // The far normal of a sphere leans away along the chord, which settles its sign.
        const float sign = nx * ux + ny * uy + nz * uz < height * bend ? -1 : 1;
        const float turn = ux * y - uy * x;
        const float twist = sign * (nx * (uy * z - uz * y) + ny * (uz * x - ux * z) + nz * turn);
        const int shell = (distance > secondShell ? 1 : 0) + (distance > thirdShell ? 1 : 0);
        const int first = shell * binsInShell;
        shellOf[i] = shell;
        places[0][i] = place(height, first, binsOfAngle[0]);
        places[1][i] = place(sign * bend, first + binsOfAngle[0], binsOfAngle[1]);
        places[2][i] =
            place(twist + curve * ((turn < 0 ? -curveSide : curveSide) + curveHeight * height),
                  first + binsOfAngle[0] + binsOfAngle[1], binsOfAngle[2]);
      }
    });
  }
};

Feature describe(const DownsampledCloud& cloud, std::size_t index, Neighbourhood& near) {
  const bool isCurve = cloud.dimension() == 2;
  const Vector3 bulk =
      near.gather(cloud, index, (isCurve ? reachOnCurves : reachOnSurfaces) * cloud.spacing());
  // The normal points away from the side to which the surface bends.
  const Vector3& normal = cloud.plane(index).normal;
  near.measure(normal.cast<float>() * (normal.dot(bulk) > 0 ? -1 : 1), isCurve);

  Feature feature{};
  std::array<float, shells> counts{};
  for (std::size_t i = 0; i < near.count; ++i) {
    for (const auto& places : near.places) { // The two nearest bins share the vote.
      const auto bin = static_cast<int>(places[i]);
      const float share = places[i] - static_cast<float>(bin);
      feature[bin] += 1 - share;
      feature[bin + 1] += share;
    }
    ++counts[near.shellOf[i]];
  }
  // Shares, since an edge of the scan cuts neighbours off; their roots, to weigh small bins too.
  for (std::size_t bin = 0; bin < feature.size(); ++bin) {
    feature[bin] = std::sqrt(feature[bin] / std::max(1.0F, counts[bin / binsInShell]));
  }
  return feature;
}

/// Those that differ most from the typical feature come first; a flat patch looks like any other.
std::vector<std::uint32_t> mostDistinctive(const Features& features, std::size_t count) {
  const std::size_t size = features.cloud().size();
  constexpr float sameFeature = 0.2F; // the squared distance of two samples of one place
  using Vector = Eigen::Map<const Eigen::Matrix<float, Features::length, 1>>;
  std::vector<std::pair<float, std::uint32_t>> ranked;
  for (std::uint32_t i = 0; i < size; ++i) {
    float likeness = 0;
    for (std::size_t other = 0; other < std::min<std::size_t>(size, 32); ++other) {
      likeness += 1 /
                  (sameFeature +
                   (Vector(features[i].data()) - Vector(features[other].data())).squaredNorm()) *
                  (other == i ? 0 : 1);
    }
    ranked.emplace_back(likeness, i);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::uint32_t> indices(std::min(count, size));
  for (std::size_t i = 0; i < indices.size(); ++i) {
    indices[i] = ranked[i].second;
  }
  return indices;
}

} // namespace

Features::Features(Executor& executor, const DownsampledCloud& cloud)
    : m_cloud(cloud), m_features(cloud.size()) {
  constexpr std::size_t grain = 128;
  executor.forEach((cloud.size() + grain - 1) / grain, [&](std::size_t batch) {
    Neighbourhood near;
    for (std::size_t i = batch * grain; i < std::min(cloud.size(), (batch + 1) * grain); ++i) {
      m_features[i] = describe(cloud, i, near);
    }
  });
}

std::vector<Correspondence> matchFeatures(Executor& executor, const Features& source,
                                          const Features& target, std::size_t budget) {
  const bool sourceAsks = source.cloud().size() <= target.cloud().size();
  const Features& asking = sourceAsks ? source : target;
  const std::vector<std::uint32_t> queries = mostDistinctive(asking, budget);
  const FeatureIndex index(pointersTo(sourceAsks ? target : source));
  const std::size_t answers = std::clamp<std::size_t>(
      budget / queries.size(), 1, std::min<std::size_t>(8, asking.cloud().size()));

  FeatureList asked;
  for (const std::uint32_t query : queries) {
    asked.push_back(&asking[query]);
  }
  std::vector<Correspondence> found;
  for (const std::uint32_t answer : index.nearest(executor, asked, answers)) {
    const std::uint32_t query = queries[found.size() / answers];
    found.push_back(sourceAsks ? Correspondence{query, answer} : Correspondence{answer, query});
  }
  return found;
}

} // namespace transformfit
