#include "core/sums/PlainTile.h"

#include "core/sums/Packs.h"

namespace transformfit {
namespace {

/// Near enough to the centroid that sums about it lose no digit, even if one point is far off.
template <typename Real>
TRANSFORMFIT_INLINED Vector3 roughCentre(const Real* points) {
  constexpr std::size_t count = 8;
  Vector3 sum = Vector3::Zero();
  for (std::size_t i = tileCapacity / count / 2; i < tileCapacity; i += tileCapacity / count) {
    sum += Vector3(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  }
  return sum / count;
}

/// A later tile, which memory delivers while this one is summed. Each of the three loops asks for
/// a third, a little at each step, so that memory is never idle.
template <typename Real>
struct LaterTile {
  const Real* source;
  const Real* target;

  template <std::size_t Width>
  TRANSFORMFIT_INLINED void ask(std::size_t loop, std::size_t step) const {
    constexpr std::size_t valuesInLine = cacheLine / sizeof(Real);
    const std::size_t first = loop * tileCapacity + step * Width;
    if (step * Width % valuesInLine == 0) {
      prefetch(source + first);
      prefetch(target + first);
    }
  }
};

template <typename Packs>
struct Kernel {
  using Pack = typename Packs::Pack;
  static constexpr std::size_t stepCount = tileCapacity / Packs::width;

  struct alignas(sizeof(Pack)) Triple {
    Pack x, y, z;

    TRANSFORMFIT_INLINED void clear() {
      Packs::clear(x);
      Packs::clear(y);
      Packs::clear(z);
    }
    TRANSFORMFIT_INLINED void addProducts(const Pack& factor, const Triple& other) {
      x += factor * other.x;
      y += factor * other.y;
      z += factor * other.z;
    }
    TRANSFORMFIT_INLINED Vector3 total() const { return {totalOf(x), totalOf(y), totalOf(z)}; }
  };

  /// The points of one side, less its origin.
  using Offsets = std::array<Triple, stepCount>;

  /// For `Side` 0, the source, returns the largest distance from the origin of `spread`.
  template <std::size_t Side, typename Real>
  TRANSFORMFIT_INLINED static double sumSide(const Real* points, const LaterTile<Real>& later,
                                             Offsets& offsets, Spread& spread) {
    spread.origin = roughCentre(points);
    const double x0 = spread.origin.x(), y0 = spread.origin.y(), z0 = spread.origin.z();
    Triple sums, squares, mixed;
    sums.clear();
    squares.clear();
    mixed.clear();
    Pack squaredRadius;
    Packs::clear(squaredRadius);
    for (std::size_t step = 0; step < stepCount; ++step) {
      later.template ask<Packs::width>(Side, step);
      Pack x, y, z;
      Packs::load(points + 3 * Packs::width * step, x, y, z);
      offsets[step].x = x -= x0;
      offsets[step].y = y -= y0;
      offsets[step].z = z -= z0;
      sums.x += x;
      sums.y += y;
      sums.z += z;
      squares.x += x * x;
      squares.y += y * y;
      squares.z += z * z;
      mixed.x += y * z;
      mixed.y += z * x;
      mixed.z += x * y;
      if constexpr (Side == 0) {
        Packs::raise(squaredRadius, x * x + y * y + z * z);
      }
    }
    const Vector3 sum = sums.total();
    const Vector3 mean = spread.offset = sum / tileCapacity;
    const Vector3 on = squares.total() - sum.cwiseProduct(mean);
    const double yz = totalOf(mixed.x) - sum.y() * mean.z();
    const double zx = totalOf(mixed.y) - sum.z() * mean.x();
    const double xy = totalOf(mixed.z) - sum.x() * mean.y();
    spread.scatter << on.x(), xy, zx, xy, on.y(), yz, zx, yz, on.z();
    return std::sqrt(largestOf(squaredRadius));
  }

  /// Sums the cross products, and the residuals under the map.
  template <typename Real>
  TRANSFORMFIT_INLINED static TileSquares sumAcross(const Offsets& source, const Offsets& target,
                                                    const LaterTile<Real>& later, const Map* map,
                                                    Moments& moments) {
    const Matrix3 m = map ? map->linearPart() : Matrix3(Matrix3::Zero());
    const Vector3 miss = map ? Vector3((moments.target.origin - map->targetOrigin) -
                                       map->offsetOf(moments.source.origin))
                             : Vector3(Vector3::Zero());
    const bool isSolid = map && map->dimension == 3;
    Triple byU, byV, byW;
    byU.clear();
    byV.clear();
    byW.clear();
    Pack sum, largest;
    Packs::clear(sum);
    Packs::clear(largest);
    for (std::size_t step = 0; step < stepCount; ++step) {
      later.template ask<Packs::width>(2, step);
      const Triple& p = source[step];
      const Triple& q = target[step];
      byU.addProducts(q.x, p);
      byV.addProducts(q.y, p);
      byW.addProducts(q.z, p);
      if (map) {
        const Pack u = q.x - m(0, 0) * p.x - m(0, 1) * p.y - m(0, 2) * p.z + miss.x();
        const Pack v = q.y - m(1, 0) * p.x - m(1, 1) * p.y - m(1, 2) * p.z + miss.y();
        const Pack w = q.z - m(2, 0) * p.x - m(2, 1) * p.y - m(2, 2) * p.z + miss.z();
        Pack residual = u * u + v * v;
        if (isSolid) {
          residual += w * w;
        }
        sum += residual;
        Packs::raise(largest, residual);
      }
    }
    const Vector3 sourceSum = tileCapacity * moments.source.offset;
    moments.cross.row(0) = byU.total() - moments.target.offset.x() * sourceSum;
    moments.cross.row(1) = byV.total() - moments.target.offset.y() * sourceSum;
    moments.cross.row(2) = byW.total() - moments.target.offset.z() * sourceSum;
    return {totalOf(sum), largestOf(largest), 0};
  }

  template <typename Real>
  TRANSFORMFIT_INLINED static TileSquares sumTile(const Real* source, const Real* target,
                                                  const LaterTile<Real>& later, const Map* map,
                                                  Moments& moments) {
    Offsets from, to;
    const double radius = sumSide<0>(source, later, from, moments.source);
    sumSide<1>(target, later, to, moments.target);
    TileSquares squares = sumAcross(from, to, later, map, moments);
    if (map) {
      squares.squaredRadius = square(radius + (moments.source.origin - map->sourceOrigin).norm());
    }
    return squares;
  }
};

void flatten(Moments& moments) {
  for (Matrix3* products : {&moments.source.scatter, &moments.target.scatter, &moments.cross}) {
    products->row(2).setZero();
    products->col(2).setZero();
  }
  for (Spread* spread : {&moments.source, &moments.target}) {
    spread->origin.z() = spread->offset.z() = 0;
  }
}

} // namespace

bool addPlainMoments(const PairSet& pairs, const Span& span, Moments& total, const Map* map,
                     TileSquares* squares, InstructionSet set) {
  const std::size_t ahead = 3 * prefetchLead(span, pairs.segments[span.segment].size());
  return withPlainTile(pairs, span, [&](const auto* source, const auto* target) {
    Moments moments;
    moments.count = tileCapacity;
    moments.weight = tileCapacity;
    moments.source.isSinglePrecision = moments.target.isSinglePrecision =
        pairs.segments[span.segment].source.isSinglePrecision();
    TileSquares measured;
    withPacks(set, [&](auto packs) {
      measured = Kernel<decltype(packs)>::sumTile(source, target, {source + ahead, target + ahead},
                                                  map, moments);
    });
    if (!std::isfinite(moments.source.offset.sum() + moments.target.offset.sum())) {
      return false;
    }
    if (map) {
      *squares = measured;
    }
    if (pairs.dimension == 2) {
      flatten(moments);
    }
    total += moments;
    return true;
  });
}

} // namespace transformfit
