#include "core/surface/Samples.h"

#include "core/base/Hash.h"
#include "core/surface/PointTree.h"

#include <Eigen/LU>

#include <unordered_map>

namespace transformfit {
namespace {

using PointIndices = std::unordered_map<std::uint64_t, std::size_t>;

/// `Width` values for each of the points; none if no rank has readers.
template <std::size_t Width>
std::vector<std::array<double, Width>>
valuesAt(Executor& executor, const std::vector<CloudSegment>& segments,
         const std::vector<TupleReader>& readers, int dimension, const Cloud& points) {
  using Values = std::array<double, Width>;
  struct Entry {
    std::size_t index;
    Values values;
  };
  const int lacking = sumOverRanks(executor, readers.size() == segments.size() ? 0 : 1);
  if (lacking > 0) {
    return {};
  }
  PointIndices indices(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    indices.emplace(hashOf(points[i]), i);
  }
  const auto collect = [&](Collected<Entry>& entries, const Span& span) {
    const CloudSegment& segment = segments[span.segment];
    Columns loaded;
    segment.points.load(span.first, span.count, loaded);
    std::array<double, Width * tileCapacity> tuples;
    readers[span.segment](span.first, span.count, tuples.data());
    for (std::size_t i = 0; i < span.count; ++i) {
      const auto found =
          indices.find(hashPoint(0, loaded[0][i], loaded[1][i], dimension == 2 ? 0 : loaded[2][i]));
      if (found != indices.end() && !(segment.ignored && segment.ignored[span.first + i])) {
        entries.values.push_back({found->second, {}});
        std::copy_n(&tuples[Width * i], Width, entries.values.back().values.begin());
      }
    }
  };
  std::vector<Values> values(points.size(), Values{-infinity});
  for (const Entry& entry :
       gatherValues(executor, sumOverSpans<Collected<Entry>>(executor, segments, collect).values)) {
    values[entry.index] = std::max(values[entry.index], entry.values);
  }
  return values;
}

Vector3 unitOrZero(const Vector3& vector) {
  return vector.allFinite() ? vector.normalized() : Vector3::Zero();
}

} // namespace

Samples Samples::selected(const std::vector<std::size_t>& indices) const {
  Samples some{{}, {}, {}, isOfClosedMesh};
  for (const std::size_t index : indices) {
    some.points.push_back(points[index]);
    if (!normals.empty()) {
      some.normals.push_back(normals[index]);
    }
    if (!weights.empty()) {
      some.weights.push_back(weights[index]);
    }
  }
  return some;
}

std::vector<double> Samples::weightsNear(const Cloud& others) const {
  std::vector<double> found;
  if (!weights.empty()) {
    const PointTree tree(points);
    for (const Vector3& point : others) {
      found.push_back(weights[tree.nearest(point)]);
    }
  }
  return found;
}

CloudWithArrays Samples::view() const {
  const auto readerOf = [](const double* values, std::size_t width) {
    return [values, width](std::size_t first, std::size_t count, double* tuples) {
      std::copy_n(values + width * first, width * count, tuples);
    };
  };
  CloudWithArrays cloud{{{PointView(points)}}, {}, {}};
  if (!normals.empty()) {
    cloud.normals.emplace_back(readerOf(normals.front().data(), 3));
  }
  if (!weights.empty()) {
    cloud.weights.emplace_back(readerOf(weights.data(), 1));
  }
  return cloud;
}

void Samples::move(const Map& map) {
  for (std::size_t i = 0; i < normals.size(); ++i) {
    normals[i] = unitOrZero(map.jacobian(points[i]).inverse().transpose() * normals[i]);
  }
  std::transform(points.begin(), points.end(), points.begin(), map);
}

Samples withArrays(Executor& executor, const CloudWithArrays& cloud, int dimension, Cloud drawn) {
  Samples samples{std::move(drawn), {}, {}};
  for (const auto& [x, y, z] :
       valuesAt<3>(executor, cloud.segments, cloud.normals, dimension, samples.points)) {
    samples.normals.push_back(unitOrZero({x, y, dimension == 2 ? 0 : z}));
  }
  for (const auto& [weight] :
       valuesAt<1>(executor, cloud.segments, cloud.weights, dimension, samples.points)) {
    samples.weights.push_back(weight);
  }
  return samples;
}

} // namespace transformfit
