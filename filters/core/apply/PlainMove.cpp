#include "core/apply/PlainMove.h"

#include "core/sums/Packs.h"
#include "core/sums/Streaming.h"

namespace transformfit {
namespace {

/// Plain numbers, which the loops keep in registers.
struct Rows {
  std::array<double, 16> e; ///< by columns
  double x0, y0, z0;
  double u0, v0, w0;

  explicit Rows(const Map& map)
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

template <typename Packs, bool Streams, typename From, typename To>
TRANSFORMFIT_INLINED void moveTile(const Map& map, const From* points, const From* later,
                                   To* moved) {
  using Pack = typename Packs::Pack;
  constexpr std::size_t stride = 3 * Packs::width;
  const Rows rows(map);
  for (std::size_t first = 0; first < 3 * tileCapacity; first += stride) {
    for (std::size_t i = 0; i < stride; i += cacheLine / sizeof(From)) {
      prefetch(later + first + i);
    }
    Pack x, y, z, u, v, w;
    Packs::load(points + first, x, y, z);
    rows.apply<Pack>(x - rows.x0, y - rows.y0, z - rows.z0, u, v, w);
    std::array<To, stride> staged;
    Packs::store(u + rows.u0, v + rows.v0, w + rows.w0, Streams ? staged.data() : moved + first);
    if constexpr (Streams) {
      stream(staged, moved + first);
    }
  }
}

} // namespace

bool movePlainly(const Map& map, const PointView& points, const Span& span, const PointSink& sink,
                 bool streams, InstructionSet set) {
  const auto move = [&](const auto* from, auto* all) {
    if (!from || !all) {
      return false;
    }
    const auto* later = from + 3 * prefetchLead(span, points.size());
    withPacks(set, [&](auto packs) {
      if (streams) {
        moveTile<decltype(packs), true>(map, from, later, all + 3 * span.first);
      } else {
        moveTile<decltype(packs), false>(map, from, later, all + 3 * span.first);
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
                           TileSquares& squares) {
  const PointOutputs& outputs = pairs.segments[span.segment].outputs;
  if (!takes(map) || !outputs.moved.doubles || !outputs.residuals || !outputs.distances ||
      !outputs.used) {
    return false;
  }
  double* moved = outputs.moved.doubles + 3 * span.first;
  double* residuals = outputs.residuals + 3 * span.first;
  double* distances = outputs.distances + span.first;
  std::fill_n(outputs.used + span.first, span.count, 1);
  return withPlainTile(pairs, span, [&](const auto* source, const auto* target) {
    squares = vectorised([&map, source, target, moved, residuals, distances] {
      const Rows rows(map);
      double sum = 0;
      std::int64_t largest = 0;
#pragma omp simd reduction(+ : sum) reduction(max : largest)
      for (std::size_t i = 0; i < tileCapacity; ++i) {
        double a = 0, b = 0, c = 0;
        rows.apply(source[3 * i] - rows.x0, source[3 * i + 1] - rows.y0,
                   source[3 * i + 2] - rows.z0, a, b, c);
        const double u = (target[3 * i] - rows.u0) - a;
        const double v = (target[3 * i + 1] - rows.v0) - b;
        const double w = (target[3 * i + 2] - rows.w0) - c;
        moved[3 * i] = a + rows.u0;
        moved[3 * i + 1] = b + rows.v0;
        moved[3 * i + 2] = c + rows.w0;
        residuals[3 * i] = u;
        residuals[3 * i + 1] = v;
        residuals[3 * i + 2] = w;
        const double own = u * u + v * v + w * w;
        const std::int64_t key = orderKeyOfSquare(own);
        distances[i] = std::sqrt(own);
        sum += own;
        largest = key > largest ? key : largest;
      }
      return TileSquares{sum, fromOrderKey(largest), 0};
    });
    return std::isfinite(squares.sum);
  });
}

} // namespace transformfit
