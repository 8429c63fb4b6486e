#include "core/registration/Clouds.h"

#include "core/Hash.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

std::uint64_t hashOf(const Vector3& point) {
  return hashPoint(0, point.x(), point.y(), point.z());
}

Cloud drawLocally(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
                  double share) {
  const auto addSpan = [&](Collected<Vector3>& drawn, const Span& span) {
    const CloudSegment& segment = segments[span.segment];
    Columns points;
    segment.points.load(span.first, span.count, points);
    const bool isClean = !segment.ignored && allFinite(points, span.count);
    for (std::size_t i = 0; i < span.count; ++i) {
      Vector3 point = pointAt(points, i);
      if (!isClean && (!point.allFinite() || (segment.ignored && segment.ignored[span.first + i]))) {
        continue;
      }
      point.z() = dimension == 2 ? 0 : point.z();
      if (share >= 1 || unitInterval(hashOf(point)) < share) {
        drawn.values.push_back(point);
      }
    }
  };
  return sumOverSpans<Collected<Vector3>>(executor, segments, addSpan).values;
}

Cloud lowestHashes(const Cloud& cloud, std::size_t count) {
  std::vector<std::pair<std::uint64_t, std::size_t>> order;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    order.emplace_back(hashOf(cloud[i]), i);
  }
  std::sort(order.begin(), order.end());
  Cloud distinct;
  for (std::size_t i = 0; i < order.size() && distinct.size() < count; ++i) {
    if (i == 0 || order[i].first != order[i - 1].first) {
      distinct.push_back(cloud[order[i].second]);
    }
  }
  return distinct;
}

} // namespace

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
  double share = 1.25 * static_cast<double>(count) / countPoints(executor, segments);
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

Cloud sampleTriangles(const std::vector<Triangle>& triangles, double count) {
  const auto areaOf = [](const Triangle& t) { return (t[1] - t[0]).cross(t[2] - t[0]).norm(); };
  const auto lengthOf = [](const Triangle& t) { return t[1] == t[2] ? (t[1] - t[0]).norm() : 0; };
  double totalArea = 0;
  double totalLength = 0;
  for (const Triangle& triangle : triangles) {
    totalArea += areaOf(triangle);
    totalLength += lengthOf(triangle);
  }
  Cloud cloud;
  for (const Triangle& triangle : triangles) {
    const auto& [a, b, c] = triangle;
    const double share = totalArea > 0     ? areaOf(triangle) / totalArea
                         : totalLength > 0 ? lengthOf(triangle) / totalLength
                                           : 0;
    RandomNumbers random(hashOf(a) + 3 * hashOf(b) + 5 * hashOf(c));
    const auto wanted = a == b && b == c ? 1 : static_cast<int>(share * count + random.uniform());
    for (int i = 0; i < wanted; ++i) {
      const double along = b == c ? random.uniform() : std::sqrt(random.uniform());
      cloud.emplace_back(a + along * ((b - a) + random.uniform() * (c - b)));
    }
  }
  return cloud;
}

} // namespace transformfit
