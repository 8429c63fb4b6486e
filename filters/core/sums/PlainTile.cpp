#include "core/sums/PlainTile.h"

#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

/// Each sum is kept in this many parts, which fill the widest vector.
constexpr std::size_t laneCount = 8;
using Lanes = std::array<double, laneCount>;

double totalOf(const Lanes& parts) {
  return ((parts[0] + parts[4]) + (parts[2] + parts[6])) +
         ((parts[1] + parts[5]) + (parts[3] + parts[7]));
}

/// x, y and z of the source, then of the target, each less the origin of its side.
using Offsets = std::array<Column, 6>;

/// Near enough to the centroid that sums about it lose no digit, even if one point is far off.
template <typename Real>
Vector3 roughCentre(const Real* points) {
  constexpr std::size_t count = 8;
  Vector3 sum = Vector3::Zero();
  for (std::size_t i = tileCapacity / count / 2; i < tileCapacity; i += tileCapacity / count) {
    sum += Vector3(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
  }
  return sum / count;
}

/// The factors of each sum: the two scatters, the cross products, and the offsets alone.
// clang-format off
constexpr std::array<std::array<int, 2>, 27> factors{{
    {0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}, {3, 3}, {3, 4}, {3, 5}, {4, 4}, {4, 5}, {5, 5},
    {3, 0}, {3, 1}, {3, 2}, {4, 0}, {4, 1}, {4, 2}, {5, 0}, {5, 1}, {5, 2},
    {0, -1}, {1, -1}, {2, -1}, {3, -1}, {4, -1}, {5, -1}}};
// clang-format on

template <std::size_t Sum>
double termOf(const Offsets& offsets, std::size_t i) {
  constexpr int right = factors[Sum][1];
  return offsets[factors[Sum][0]][i] * (right < 0 ? 1 : offsets[std::max(right, 0)][i]);
}

/// Four vectors at a time, since compilers keep the sums in memory.
template <std::size_t... Sum>
void addProducts(const Offsets& offsets, std::size_t first, std::array<Lanes, 27>& sums,
                 std::index_sequence<Sum...> /*all*/) {
#pragma omp simd
  for (std::size_t lane = 0; lane < laneCount; ++lane) {
    const std::size_t i = first + lane;
    ((sums[Sum][lane] =
          sums[Sum][lane] + termOf<Sum>(offsets, i) + termOf<Sum>(offsets, i + laneCount) +
          termOf<Sum>(offsets, i + 2 * laneCount) + termOf<Sum>(offsets, i + 3 * laneCount)),
     ...);
  }
}

/// Sums about the origins of `moments`. Meanwhile memory delivers what lies `ahead`.
template <typename Real>
void sumTile(const Real* source, const Real* target, std::size_t ahead, Offsets& offsets,
             Moments& moments) {
  const Vector3& from = moments.source.origin;
  const Vector3& to = moments.target.origin;
  const double x0 = from.x(), y0 = from.y(), z0 = from.z(), u0 = to.x(), v0 = to.y(), w0 = to.z();
  alignas(64) std::array<Lanes, 27> sums{};
  constexpr std::size_t stride = 4 * laneCount;
  for (std::size_t first = 0; first < tileCapacity; first += stride) {
    for (std::size_t part = first; part < first + stride; part += laneCount) {
      for (std::size_t value = 0; value < 3 * laneCount; value += 64 / sizeof(Real)) {
        prefetch(source + ahead + 3 * part + value);
        prefetch(target + ahead + 3 * part + value);
      }
#pragma omp simd
      for (std::size_t i = part; i < part + laneCount; ++i) {
        offsets[0][i] = source[3 * i] - x0;
        offsets[1][i] = source[3 * i + 1] - y0;
        offsets[2][i] = source[3 * i + 2] - z0;
        offsets[3][i] = target[3 * i] - u0;
        offsets[4][i] = target[3 * i + 1] - v0;
        offsets[5][i] = target[3 * i + 2] - w0;
      }
    }
    addProducts(offsets, first, sums, std::make_index_sequence<27>());
  }
  int next = 0;
  for (Matrix3* scatter : {&moments.source.scatter, &moments.target.scatter}) {
    for (int row = 0; row < 3; ++row) {
      for (int column = row; column < 3; ++column) {
        (*scatter)(row, column) = (*scatter)(column, row) = totalOf(sums[next++]);
      }
    }
  }
  for (int entry = 0; entry < 9; ++entry) {
    moments.cross(entry / 3, entry % 3) = totalOf(sums[next++]);
  }
  for (Spread* spread : {&moments.source, &moments.target}) {
    for (double& mean : spread->offset) {
      mean = totalOf(sums[next++]) / tileCapacity;
    }
    spread->scatter -= moments.weight * spread->offset * spread->offset.transpose();
  }
  moments.cross -= moments.weight * moments.target.offset * moments.source.offset.transpose();
}

TileSquares measure(const Offsets& offsets, const Moments& moments, const Map& map) {
  const Matrix3 m = map.linearPart();
  const double* e = m.data(); // by columns
  const double depth = map.dimension - 2;
  const Vector3 place = moments.source.origin - map.sourceOrigin;
  const Vector3 miss =
      (moments.target.origin - map.targetOrigin) - map.offsetOf(moments.source.origin);
  const double x0 = place.x(), y0 = place.y(), z0 = place.z();
  const double u0 = miss.x(), v0 = miss.y(), w0 = miss.z();
  alignas(64) Lanes sums{};
  alignas(64) Lanes largest{};
  alignas(64) Lanes reach{};
  for (std::size_t first = 0; first < tileCapacity; first += laneCount) {
#pragma omp simd
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
      const std::size_t i = first + lane;
      const double x = offsets[0][i], y = offsets[1][i], z = offsets[2][i];
      const double u = offsets[3][i] - e[0] * x - e[3] * y - e[6] * z + u0;
      const double v = offsets[4][i] - e[1] * x - e[4] * y - e[7] * z + v0;
      const double w = offsets[5][i] - e[2] * x - e[5] * y - e[8] * z + w0;
      const double residual = u * u + v * v + depth * w * w;
      const double distance = square(x + x0) + square(y + y0) + square(z + z0);
      sums[lane] += residual;
      largest[lane] = residual > largest[lane] ? residual : largest[lane];
      reach[lane] = distance > reach[lane] ? distance : reach[lane];
    }
  }
  return {totalOf(sums), *std::max_element(largest.begin(), largest.end()),
          *std::max_element(reach.begin(), reach.end())};
}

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
                     TileSquares* squares) {
  const bool hasNext =
      span.first + 2 * tileCapacity + laneCount <= pairs.segments[span.segment].size();
  const std::size_t ahead = hasNext ? 3 * tileCapacity : 0;
  return withPlainTile(pairs, span, [&](const auto* source, const auto* target) {
    Moments moments;
    moments.count = tileCapacity;
    moments.weight = tileCapacity;
    moments.source.origin = roughCentre(source);
    moments.target.origin = roughCentre(target);
    moments.source.isSinglePrecision = moments.target.isSinglePrecision =
        pairs.segments[span.segment].source.isSinglePrecision();
    vectorised([&] {
      Offsets offsets;
      sumTile(source, target, ahead, offsets, moments);
      if (map) {
        *squares = measure(offsets, moments, *map);
      }
    });
    if (!std::isfinite(moments.source.offset.sum() + moments.target.offset.sum())) {
      return false;
    }
    if (pairs.dimension == 2) {
      flatten(moments);
    }
    total += moments;
    return true;
  });
}

} // namespace transformfit
