#include "core/surface/Strays.h"

#include "core/base/Quantile.h"

#include <algorithm>
#include <map>

namespace transformfit {
namespace {

using CellIndex = std::array<int, 3>;

/// Cubes as wide as the bulk's radius, eight of which meet at its centre.
struct CoarseGrid {
  Bulk bulk;

  CellIndex cellOf(const Vector3& point) const {
    constexpr double outermost = 1e9;
    const Eigen::Array3d place =
        ((point - bulk.centre) / bulk.radius).array().floor().max(-outermost).min(outermost);
    return {static_cast<int>(place[0]), static_cast<int>(place[1]), static_cast<int>(place[2])};
  }
  bool isCentral(const Vector3& point) const {
    return !(bulk.radius > 0) || (point - bulk.centre).lpNorm<Eigen::Infinity>() < bulk.radius;
  }
};

/// Takes out the cells that a chain of occupied neighbours joins to the eight at the centre.
void eraseJoined(std::map<CellIndex, std::int64_t>& cells) {
  std::vector<CellIndex> pending;
  pending.reserve(8);
  for (int corner = 0; corner < 8; ++corner) {
    pending.push_back({-(corner % 2), -(corner / 2 % 2), -(corner / 4)});
  }
  while (!pending.empty()) {
    const CellIndex cell = pending.back();
    pending.pop_back();
    for (int step = 0; step < 27; ++step) {
      const CellIndex next{cell[0] + step % 3 - 1, cell[1] + step / 3 % 3 - 1,
                           cell[2] + step / 9 - 1};
      if (cells.erase(next) > 0) {
        pending.push_back(next);
      }
    }
  }
}

/// How often the origin and a few ordinary points occur, and the points in each outer cell.
struct Census {
  static constexpr std::size_t probeCount = 3;
  using Copies = std::array<std::int64_t, 1 + probeCount>;
  Copies copies{};
  std::map<CellIndex, std::int64_t> cells;

  void operator+=(const Census& other) {
    std::transform(copies.begin(), copies.end(), other.copies.begin(), copies.begin(), std::plus());
    for (const auto& [cell, count] : other.cells) {
      cells[cell] += count;
    }
  }

  Census overRanks(Executor& executor) const {
    struct Entry {
      CellIndex cell;
      std::int64_t count;
    };
    std::vector<Entry> entries;
    entries.reserve(cells.size());
    for (const auto& [cell, count] : cells) {
      entries.push_back({cell, count});
    }
    Census all;
    for (const Copies& ofRank : gatherValues<Copies>(executor, {copies})) {
      all += {ofRank, {}};
    }
    for (const Entry& entry : gatherValues(executor, std::move(entries))) {
      all.cells[entry.cell] += entry.count;
    }
    return all;
  }
};

/// Calls `visit(index, point)` for the span's points that count.
template <typename Visit>
void forEachPoint(const CloudSegment& segment, const Span& span, int dimension,
                  const Visit& visit) {
  Columns points;
  segment.points.load(span.first, span.count, points);
  for (std::size_t i = 0; i < span.count; ++i) {
    const Vector3 point(points[0][i], points[1][i], dimension == 2 ? 0 : points[2][i]);
    if (point.allFinite() && !(segment.ignored && segment.ignored[span.first + i] != 0)) {
      visit(span.first + i, point);
    }
  }
}

} // namespace

Bulk::Bulk(const Cloud& sample) : centre(middleOf(sample)) {
  constexpr std::size_t mostLookedAt = 500;
  const std::size_t count = std::min(mostLookedAt, sample.size());
  std::vector<double> distances(count);
  for (std::size_t i = 0; i < count; ++i) {
    distances[i] = (sample[i * sample.size() / count] - centre).norm();
  }
  constexpr double nearlyAll = 0.95;
  constexpr double mostMedians = 30; // Among a few points, one stray is more than a twentieth.
  const double typical = medianOf(distances);
  radius =
      std::min(quantileOf(distances, nearlyAll), typical > 0 ? mostMedians * typical : infinity);
  radius = radius > 0 ? radius : *std::max_element(distances.begin(), distances.end());
}

Strays::Strays(const Cloud& points, int dimension)
    : Strays(serialExecutor(), {{PointView(points)}}, dimension, points) {}

Strays::Strays(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
               const Cloud& sample) {
  if (sample.empty()) {
    return;
  }
  const CoarseGrid grid{Bulk(sample)};
  Cloud probes{Vector3::Zero()};
  for (std::size_t i = 0; i < sample.size() && probes.size() <= Census::probeCount; ++i) {
    if (!sample[i].isZero(0)) {
      probes.push_back(sample[i]);
    }
  }
  Census census = sumOverSpans<Census>(executor, segments, [&](Census& sum, const Span& span) {
                    forEachPoint(segments[span.segment], span, dimension,
                                 [&](std::size_t, const Vector3& point) {
                                   for (std::size_t probe = 0; probe < probes.size(); ++probe) {
                                     sum.copies[probe] += point == probes[probe] ? 1 : 0;
                                   }
                                   if (!grid.isCentral(point) && !point.isZero(0)) {
                                     ++sum.cells[grid.cellOf(point)];
                                   }
                                 });
                  }).overRanks(executor);

  // In a cloud that repeats all its points, the origin is a point like any other.
  const std::int64_t atOrigin = census.copies[0];
  const std::int64_t usual = *std::max_element(census.copies.begin() + 1, census.copies.end());
  noReturnCount = usual > 0 && atOrigin > 2 * usual ? atOrigin : 0;
  if (atOrigin > noReturnCount && !grid.isCentral(Vector3::Zero())) {
    census.cells[grid.cellOf(Vector3::Zero())] += atOrigin;
  }
  eraseJoined(census.cells);
  for (const auto& [cell, population] : census.cells) {
    farCount += population;
  }
  if (count() == 0) {
    return;
  }

  for (const CloudSegment& segment : segments) {
    flags.emplace_back(segment.size());
  }
  sumOverSpans<int>(executor, segments, [&](int& /*unused*/, const Span& span) {
    forEachPoint(segments[span.segment], span, dimension, [&](std::size_t i, const Vector3& point) {
      if (noReturnCount > 0 && point.isZero(0)) {
        flags[span.segment][i] = NoReturn;
      } else if (!grid.isCentral(point) && census.cells.count(grid.cellOf(point)) > 0) {
        flags[span.segment][i] = Far;
      }
    });
  });
}

} // namespace transformfit
