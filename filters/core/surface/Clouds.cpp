#include "core/surface/Clouds.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"

#include <numeric>

namespace transformfit {
namespace {

/// Adds the span's points that count and whose hash falls in `share`.
template <typename Points>
void draw(const CloudSegment& segment, const Span& span, int dimension, double share,
          Points& drawn) {
  Columns points;
  const bool isClean = segment.points.load(span.first, span.count, points) && !segment.ignored;
  auto& [x, y, z] = points;
  for (std::size_t i = 0; i < span.count; ++i) {
    const double height = dimension == 2 ? 0 : z[i];
    if ((share >= 1 || unitInterval(hashPoint(0, x[i], y[i], height)) < share) &&
        (isClean || (isFinite(pointAt(points, i), dimension) &&
                     !(segment.ignored && segment.ignored[span.first + i])))) {
      drawn.emplace_back(x[i], y[i], height);
    }
  }
}

Cloud drawLocally(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                  double share) {
  Cloud cloud;
  if (share < 1) {
    const auto drawn =
        sumOverSpans<Collected<Vector3>>(executor, segments, [&](auto& part, const Span& span) {
          draw(segments[span.segment], span, dimension, share, part.values);
        });
    cloud.assign(drawn.values.begin(), drawn.values.end());
    return cloud;
  }
  // A plain copy: merging the parts of several threads would cost more than it saves.
  cloud.reserve(static_cast<std::size_t>(countPoints(serialExecutor(), segments)));
  sumOverSpans<int>(serialExecutor(), segments, [&](int& /*unused*/, const Span& span) {
    draw(segments[span.segment], span, dimension, share, cloud);
  });
  return cloud;
}

/// The points' hashes with their indices, in ascending order. Hashes are spread evenly, so dealing
/// them into buckets leaves little to sort.
std::vector<std::pair<std::uint64_t, std::size_t>> sortedHashes(const Cloud& cloud) {
  std::vector<std::uint64_t> hashes(cloud.size());
  std::transform(cloud.begin(), cloud.end(), hashes.begin(), hashOf);
  const std::uint64_t largest =
      hashes.empty() ? 0 : *std::max_element(hashes.begin(), hashes.end());
  unsigned shift = 0;
  while (shift < 63 && largest >> shift > hashes.size()) {
    ++shift;
  }
  std::vector<std::size_t> ends((largest >> shift) + 1);
  for (const std::uint64_t hash : hashes) {
    ++ends[hash >> shift];
  }
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), std::size_t{0});
  std::vector<std::pair<std::uint64_t, std::size_t>> order(hashes.size());
  for (std::size_t i = 0; i < hashes.size(); ++i) {
    order[ends[hashes[i] >> shift]++] = {hashes[i], i};
  }
  std::size_t first = 0;
  for (const std::size_t end : ends) {
    if (end > first + 1) {
      std::sort(order.data() + first, order.data() + end);
    }
    first = end;
  }
  return order;
}

Cloud lowestHashes(const Cloud& cloud, std::size_t count) {
  const auto order = sortedHashes(cloud);
  Cloud distinct;
  distinct.reserve(std::min(count, cloud.size()));
  for (std::size_t i = 0; i < order.size() && distinct.size() < count; ++i) {
    if (i == 0 || order[i].first != order[i - 1].first) {
      distinct.push_back(cloud[order[i].second]);
    }
  }
  return distinct;
}

} // namespace

std::uint64_t hashOf(const Vector3& point) {
  return hashPoint(0, point.x(), point.y(), point.z());
}

Vector3 middleOf(const Cloud& points) {
  Vector3 middle;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double> values;
    for (std::size_t i = 0; i < points.size(); i += points.size() / 15 + 1) {
      values.push_back(points[i][axis]);
    }
    middle[axis] = medianOf(std::move(values));
  }
  return middle;
}

double countPoints(Executor& executor, const std::vector<CloudSegment>& segments) {
  double count = 0;
  for (const CloudSegment& segment : segments) {
    count += static_cast<double>(segment.size());
  }
  return sumOverRanks(executor, count);
}

Cloud gatherCloud(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                  double limit) {
  const double share = limit / countPoints(executor, segments);
  return gatherValues(executor, drawLocally(executor, segments, dimension, share));
}

Cloud drawDistinct(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                   std::size_t count) {
  constexpr double surplus = 1.25; // so that one draw nearly always suffices
  double share = surplus * static_cast<double>(count) / countPoints(executor, segments);
  while (true) {
    Cloud drawn = lowestHashes(drawLocally(executor, segments, dimension, share), count);
    if (executor.rankCount() > 1) {
      drawn = lowestHashes(gatherValues(executor, drawn), count);
    }
    if (drawn.size() == count || share >= 1) {
      return drawn;
    }
    share *= 4; // Repeated and missing points have thinned the draw out.
  }
}

void sampleTriangle(const Triangle& triangle, double count, Cloud& cloud) {
  const auto& [a, b, c] = triangle;
  RandomNumbers random(hashOf(a) + 3 * hashOf(b) + 5 * hashOf(c));
  const auto wanted = a == b && b == c ? 1 : static_cast<int>(count + random.uniform());
  for (int i = 0; i < wanted; ++i) {
    const double along = b == c ? random.uniform() : std::sqrt(random.uniform());
    cloud.emplace_back(a + along * ((b - a) + random.uniform() * (c - b)));
  }
}

} // namespace transformfit
