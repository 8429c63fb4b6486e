#pragma once

#include "core/sums/Columns.h"
#include "core/sums/Executor.h"

#include <algorithm>
#include <functional>
#include <vector>

namespace transformfit {

/// Fills `values` with the tuples from `first` on. Several threads call it at once.
using TupleReader = std::function<void(std::size_t first, std::size_t count, double* values)>;

/// Points that stay in the caller's memory.
class PointView {
public:
  PointView() = default;
  PointView(const double* xyz, std::size_t count);
  PointView(const float* xyz, std::size_t count);
  template <typename Allocator>
  explicit PointView(const std::vector<Vector3, Allocator>& points)
      : PointView(points.empty() ? nullptr : points.front().data(), points.size()) {}
  template <typename Allocator>
  explicit PointView(std::vector<Vector3, Allocator>&&) = delete;
  /// For any other storage. `singlePrecision` says that the values were rounded to float.
  PointView(TupleReader reader, std::size_t count, bool singlePrecision = false);

  std::size_t size() const { return m_count; }
  PointView slice(std::size_t first, std::size_t count) const;
  Vector3 operator[](std::size_t index) const;

  /// At most `tileCapacity` points. Returns true only if all are finite.
  bool load(std::size_t first, std::size_t count, Columns& points) const;

  /// Where a point lies in memory, or null unless the points are stored as this type.
  template <typename Real>
  const Real* addressOf(std::size_t index) const {
    const Real* first = std::get<const Real*>(std::pair(m_doubles, m_floats));
    return first ? first + 3 * (m_first + index) : nullptr;
  }

  bool isSinglePrecision() const { return m_singlePrecision; }

private:
  const double* m_doubles = nullptr;
  const float* m_floats = nullptr;
  TupleReader m_reader;
  std::size_t m_first = 0;
  std::size_t m_count = 0;
  bool m_singlePrecision = false;
};

/// Where points are written, as x, y, z triples. At most one of the two is set.
struct PointSink {
  double* doubles = nullptr;
  float* floats = nullptr;

  /// Stores `points + offset` from index `first` on.
  void store(std::size_t first, std::size_t count, const Columns& points,
             const Vector3& offset) const;
};

/// A run of consecutive points in one of several arrays ("segments").
struct Span {
  std::size_t segment = 0;
  std::size_t first = 0;
  std::size_t count = 0;
};

/// The unit of work for a thread. It is fixed, so that sums do not depend on the thread count.
constexpr std::size_t chunkCapacity = 32 * tileCapacity;

/// Calls `addTo(sum, span)` for every tile-sized span of the segments on this rank. A thread
/// takes `grain` items at a time, which is a whole number of tiles.
template <typename Sum, typename Segment, typename AddTo>
Sum sumOverSpans(Executor& executor, const std::vector<Segment>& segments, const AddTo& addTo,
                 std::size_t grain = chunkCapacity) {
  std::vector<Span> chunks;
  for (std::size_t segment = 0; segment < segments.size(); ++segment) {
    const std::size_t size = segments[segment].size();
    for (std::size_t first = 0; first < size; first += grain) {
      chunks.push_back({segment, first, std::min(grain, size - first)});
    }
  }
  return sumOverTasks<Sum>(executor, chunks.size(), [&](Sum& sum, std::size_t index) {
    const Span& chunk = chunks[index];
    for (std::size_t done = 0; done < chunk.count; done += tileCapacity) {
      addTo(sum,
            Span{chunk.segment, chunk.first + done, std::min(tileCapacity, chunk.count - done)});
    }
  });
}

/// Calls `task(first, count)` for every tile-sized run of `size` items, with the same `grain`.
template <typename Task>
void forEachTile(Executor& executor, std::size_t size, const Task& task,
                 std::size_t grain = chunkCapacity) {
  const std::size_t tiles = (size + tileCapacity - 1) / tileCapacity;
  forEachIndex(executor, tiles, grain / tileCapacity, [&](std::size_t tile) {
    task(tile * tileCapacity, std::min(tileCapacity, size - tile * tileCapacity));
  });
}

/// Whether all finite points, on all ranks, have one and the same z.
bool shareOneZ(Executor& executor, const std::vector<PointView>& clouds);

} // namespace transformfit
