#include "core/apply/PlainMove.h"

#include "core/sums/Vectorised.h"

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

  double apply(std::size_t row, double x, double y, double z) const {
    return (e[row] * (x - x0) + e[4 + row] * (y - y0)) + (e[8 + row] * (z - z0) + e[12 + row]);
  }
};

bool takes(const Map& map) {
  return map.dimension == 3 && !map.hasPerspective();
}

template <typename From, typename To>
bool move(const Map& map, const From* points, std::size_t count, To* moved) {
  if (!points) {
    return false;
  }
  vectorised([&map, points, count, moved] {
    const Rows rows(map);
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double x = points[3 * i], y = points[3 * i + 1], z = points[3 * i + 2];
      moved[3 * i] = static_cast<To>(rows.apply(0, x, y, z) + rows.u0);
      moved[3 * i + 1] = static_cast<To>(rows.apply(1, x, y, z) + rows.v0);
      moved[3 * i + 2] = static_cast<To>(rows.apply(2, x, y, z) + rows.w0);
    }
  });
  return true;
}

} // namespace

bool movePlainly(const Map& map, const PointView& points, const Span& span, const PointSink& sink) {
  const auto moveTo = [&](auto* all) {
    return all &&
           (move(map, points.addressOf<double>(span.first), span.count, all + 3 * span.first) ||
            move(map, points.addressOf<float>(span.first), span.count, all + 3 * span.first));
  };
  return takes(map) && (moveTo(sink.doubles) || moveTo(sink.floats));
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
        const double x = source[3 * i], y = source[3 * i + 1], z = source[3 * i + 2];
        const double a = rows.apply(0, x, y, z), b = rows.apply(1, x, y, z),
                     c = rows.apply(2, x, y, z);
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
