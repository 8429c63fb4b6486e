#include "core/apply/PlainMove.h"

#include "core/sums/Packs.h"
#include "core/sums/Streaming.h"

namespace transformfit {
namespace {

/// Plain numbers, which the loops keep in registers.
struct MatrixRows {
  std::array<double, 16> e; ///< by columns
  double x0, y0, z0;
  double u0, v0, w0;

  explicit MatrixRows(const Map& map)
      : x0(map.sourceOrigin.x()), y0(map.sourceOrigin.y()), z0(map.sourceOrigin.z()),
        u0(map.targetOrigin.x()), v0(map.targetOrigin.y()), w0(map.targetOrigin.z()) {
    std::copy_n(map.centred.data(), e.size(), e.begin());
  }

  /// Of a point less the source's origin, as doubles or as packs.
  template <typename Value>
  TRANSFORMFIT_INLINED void apply(const Value& x, const Value& y, const Value& z, Value& u,
                                  Value& v, Value& w) const {
    u = (e[0] * x + e[4] * y) + (e[8] * z + e[12]);
    v = (e[1] * x + e[5] * y) + (e[9] * z + e[13]);
    w = (e[2] * x + e[6] * y) + (e[10] * z + e[14]);
  }
};

bool takes(const Map& map) {
  return map.dimension == 3 && !map.hasPerspective();
}

template <typename Packs, typename Real>
TRANSFORMFIT_INLINED void prefetchPack(const Real* points) {
  for (std::size_t i = 0; i < 3 * Packs::width; i += cacheLine / sizeof(Real)) {
    prefetch(points + i);
  }
}

/// Writes a tile's points in order, and if it `Streams`, `Run` of them at a time.
template <typename Packs, bool Streams, std::size_t Run, typename Real>
class PointWriter {
public:
  using Pack = typename Packs::Pack;

  explicit PointWriter(Real* xyz) : m_xyz(xyz) {}

  TRANSFORMFIT_INLINED void write(std::size_t i, const Pack& x, const Pack& y, const Pack& z) {
    Packs::store(x, y, z, Streams ? &m_staged[3 * (i % Run)] : m_xyz + 3 * i);
    if (const std::size_t end = i + Packs::width; Streams && end % Run == 0) {
      stream<Packs::width>(m_staged, m_xyz + 3 * (end - Run));
    }
  }

private:
  alignas(cacheLine) std::array<Real, 3 * Run> m_staged;
  Real* m_xyz;
};

template <typename Packs, bool Streams, typename From, typename To>
TRANSFORMFIT_INLINED void moveTile(const Map& map, const From* points, std::size_t lead,
                                   To* moved) {
  using Pack = typename Packs::Pack;
  const MatrixRows rows(map);
  PointWriter<Packs, Streams, Packs::width, To> writer(moved);
  for (std::size_t i = 0; i < tileCapacity; i += Packs::width) {
    prefetchPack<Packs>(points + 3 * (i + lead));
    Pack x, y, z, u, v, w;
    Packs::load(points + 3 * i, x, y, z);
    rows.apply<Pack>(x - rows.x0, y - rows.y0, z - rows.z0, u, v, w);
    writer.write(i, u + rows.u0, v + rows.v0, w + rows.w0);
  }
}

template <typename Packs, bool Streams, typename Real>
TRANSFORMFIT_INLINED TileSquares moveAndMeasureTile(const Map& map, const Real* source,
                                                    const Real* target, std::size_t lead,
                                                    const PointOutputs& outputs,
                                                    std::size_t first) {
  using Pack = typename Packs::Pack;
  const MatrixRows rows(map);
  // Two streams that take turns at every pack are slower than ordinary stores.
  using Writer = PointWriter<Packs, Streams, 32, double>;
  Writer moved(outputs.moved.doubles + 3 * first);
  Writer residuals(outputs.residuals + 3 * first);
  double* distances = outputs.distances + first;
  Pack sum, largest;
  Packs::clear(sum);
  Packs::clear(largest);
  for (std::size_t i = 0; i < tileCapacity; i += Packs::width) {
    prefetchPack<Packs>(source + 3 * (i + lead));
    prefetchPack<Packs>(target + 3 * (i + lead));
    Pack x, y, z, u, v, w;
    Packs::load(source + 3 * i, x, y, z);
    rows.apply<Pack>(x - rows.x0, y - rows.y0, z - rows.z0, u, v, w);
    moved.write(i, u + rows.u0, v + rows.v0, w + rows.w0);
    Packs::load(target + 3 * i, x, y, z);
    x = (x - rows.u0) - u;
    y = (y - rows.v0) - v;
    z = (z - rows.w0) - w;
    residuals.write(i, x, y, z);
    const Pack squares = x * x + y * y + z * z;
    std::memcpy(distances + i, static_cast<const void*>(&squares), sizeof squares);
    sum += squares;
    Packs::raise(largest, squares);
  }
#pragma omp simd
  for (std::size_t i = 0; i < tileCapacity; ++i) {
    distances[i] = std::sqrt(distances[i]);
  }
  return {totalOf(sum), largestOf(largest), 0};
}

} // namespace

bool movePlainly(const Map& map, const PointView& points, const Span& span, const PointSink& sink,
                 bool streams, InstructionSet set) {
  const auto move = [&](const auto* from, auto* all) {
    if (!from || !all) {
      return false;
    }
    const std::size_t lead = prefetchLead(span, points.size());
    withPacks(set, [&](auto packs) {
      if (streams) {
        moveTile<decltype(packs), true>(map, from, lead, all + 3 * span.first);
      } else {
        moveTile<decltype(packs), false>(map, from, lead, all + 3 * span.first);
      }
    });
    return true;
  };
  const auto moveTo = [&](auto* all) {
    return move(points.addressOf<double>(span.first), all) ||
           move(points.addressOf<float>(span.first), all);
  };
  return takes(map) && span.count == tileCapacity && (moveTo(sink.doubles) || moveTo(sink.floats));
}

bool moveAndMeasurePlainly(const Map& map, const PairSet& pairs, const Span& span,
                           TileSquares& squares, bool streams, InstructionSet set) {
  const PointOutputs& outputs = pairs.segments[span.segment].outputs;
  if (!takes(map) || !outputs.moved.doubles || !outputs.residuals || !outputs.distances ||
      !outputs.used) {
    return false;
  }
  std::fill_n(outputs.used + span.first, span.count, 1);
  const std::size_t lead = prefetchLead(span, pairs.segments[span.segment].size());
  return withPlainTile(pairs, span, [&](const auto* source, const auto* target) {
    withPacks(set, [&](auto packs) {
      using Packs = decltype(packs);
      squares =
          streams
              ? moveAndMeasureTile<Packs, true>(map, source, target, lead, outputs, span.first)
              : moveAndMeasureTile<Packs, false>(map, source, target, lead, outputs, span.first);
    });
    return std::isfinite(squares.sum);
  });
}

} // namespace transformfit
