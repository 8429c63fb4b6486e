#include "core/sums/Points.h"

#include "core/sums/Vectorised.h"

#include <atomic>
#include <cmath>

namespace transformfit {

namespace {

/// Memory delivers the upcoming points while these are being worked on.
template <typename Real>
bool loadAndPrefetch(const Real* xyz, std::size_t count, std::size_t upcoming, Columns& points) {
  const bool isFinite = deinterleave(xyz, count, points);
  for (std::size_t i = 3 * count; i < 3 * (count + upcoming); i += cacheLine / sizeof(Real)) {
    prefetch(xyz + i);
  }
  return isFinite;
}

} // namespace

PointView::PointView(const double* xyz, std::size_t count) : m_doubles(xyz), m_count(count) {}

PointView::PointView(const float* xyz, std::size_t count)
    : m_floats(xyz), m_count(count), m_singlePrecision(true) {}

PointView::PointView(TupleReader reader, std::size_t count, bool singlePrecision)
    : m_reader(std::move(reader)), m_count(count), m_singlePrecision(singlePrecision) {}

PointView PointView::slice(std::size_t first, std::size_t count) const {
  PointView part = *this;
  part.m_first += first;
  part.m_count = count;
  return part;
}

Vector3 PointView::operator[](std::size_t index) const {
  index += m_first;
  if (m_doubles) {
    return Vector3(m_doubles + 3 * index);
  }
  if (m_floats) {
    return Eigen::Vector3f(m_floats + 3 * index).cast<double>();
  }
  Vector3 point;
  m_reader(index, 1, point.data());
  return point;
}

bool PointView::load(std::size_t first, std::size_t count, Columns& points) const {
  const std::size_t upcoming = std::min(count, m_count - first - count);
  first += m_first;
  if (m_doubles) {
    return loadAndPrefetch(m_doubles + 3 * first, count, upcoming, points);
  }
  if (m_floats) {
    return loadAndPrefetch(m_floats + 3 * first, count, upcoming, points);
  }
  std::array<double, 3 * tileCapacity> xyz;
  m_reader(first, count, xyz.data());
  return deinterleave(xyz.data(), count, points);
}

void PointSink::store(std::size_t first, std::size_t count, const Columns& points,
                      const Vector3& offset) const {
  if (doubles) {
    interleave(points, offset, count, doubles + 3 * first);
  } else if (floats) {
    interleave(points, offset, count, floats + 3 * first);
  }
}

namespace {

struct Range {
  double lowest = infinity;
  double highest = -infinity;
  void operator+=(const Range& other) {
    lowest = std::min(lowest, other.lowest);
    highest = std::max(highest, other.highest);
  }
  bool varies() const { return lowest < highest; }
};

Range rangeOfZ(const Columns& points, std::size_t count) {
  return vectorised([&] {
    std::int64_t lowest = orderKey(infinity);
    std::int64_t highest = orderKey(-infinity);
#pragma omp simd reduction(min : lowest) reduction(max : highest)
    for (std::size_t i = 0; i < count; ++i) {
      // NaN for a point that is not finite, which both comparisons then pass over.
      const double z = points[2][i] + (0 * points[0][i] + 0 * points[1][i] + 0 * points[2][i]);
      const std::int64_t low = orderKey(z == z ? z : infinity);
      const std::int64_t high = orderKey(z == z ? z : -infinity);
      lowest = low < lowest ? low : lowest;
      highest = high > highest ? high : highest;
    }
    return Range{fromOrderKey(lowest), fromOrderKey(highest)};
  });
}

} // namespace

bool shareOneZ(Executor& executor, const std::vector<PointView>& clouds) {
  // The first few points settle it for nearly all 3D data.
  Range local;
  if (!clouds.empty() && clouds[0].size() > 0) {
    Columns points;
    const std::size_t count = std::min(tileCapacity, clouds[0].size());
    clouds[0].load(0, count, points);
    local = rangeOfZ(points, count);
  }
  std::atomic<bool> decided{false};
  const std::vector<PointView> none;
  local += sumOverSpans<Range>(executor, local.varies() ? none : clouds,
                               [&](Range& range, const Span& span) {
                                 if (decided.load(std::memory_order_relaxed)) {
                                   return;
                                 }
                                 Columns points;
                                 clouds[span.segment].load(span.first, span.count, points);
                                 range += rangeOfZ(points, span.count);
                                 if (range.varies()) {
                                   decided = true;
                                 }
                               });
  return !sumOverRanks(executor, local).varies();
}

} // namespace transformfit
