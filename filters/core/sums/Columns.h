#pragma once

#include "core/base/Numbers.h"

#include <array>
#include <cstddef>

namespace transformfit {

/// Points are processed this many at a time: a tile and its scratch space fit in the L1 cache.
constexpr std::size_t tileCapacity = 256;

/// One value for each point of a tile. The padding keeps columns out of each other's cache sets.
struct alignas(64) Column : std::array<double, tileCapacity + 8> {};

/// The x, y and z of a tile's points.
using Columns = std::array<Column, 3>;

inline Vector3 pointAt(const Columns& points, std::size_t index) {
  return {points[0][index], points[1][index], points[2][index]};
}

inline void setPoint(Columns& points, std::size_t index, const Vector3& point) {
  points[0][index] = point.x();
  points[1][index] = point.y();
  points[2][index] = point.z();
}

/// Returns true only if all values are finite.
bool deinterleave(const double* xyz, std::size_t count, Columns& points);
bool deinterleave(const float* xyz, std::size_t count, Columns& points);

/// Writes `points + offset` as x, y, z triples.
void interleave(const Columns& points, const Vector3& offset, std::size_t count, double* xyz);
void interleave(const Columns& points, const Vector3& offset, std::size_t count, float* xyz);

void fill(Column& column, std::size_t count, double value);
double sum(const Column& values, std::size_t count);
Vector3 weightedSum(const Columns& points, const Column& weights, std::size_t count);
void subtract(Columns& points, const Vector3& origin, std::size_t count);
Vector3 subtractAndSum(Columns& points, const Vector3& origin, const Column& weights,
                       std::size_t count);
void multiply(const Column& left, const Column& right, std::size_t count, Column& product);
void squaredLengths(const Columns& vectors, std::size_t count, Column& lengths);

/// Entry (i, j) is the sum of `left[i] * right[j]` over the tile.
Matrix3 sumProducts(const std::array<const Column*, 3>& left,
                    const std::array<const Column*, 3>& right, std::size_t count);
Matrix3 sumProducts(const Columns& left, const Columns& right, std::size_t count);

} // namespace transformfit
