#include "core/sums/MapColumns.h"

#include "core/sums/Vectorised.h"

#include <cmath>

namespace transformfit {
namespace {

/// A w within this share of its terms has no sign: the point is on the horizon.
constexpr double horizonRounding = 1e-12;

void applyRows(const Map& map, const Columns& points, std::size_t count, Columns& image) {
  vectorised([&] {
    const Matrix4 m = map.centred;
    const double x0 = map.sourceOrigin.x();
    const double y0 = map.sourceOrigin.y();
    const double z0 = map.sourceOrigin.z();
    const double* e = m.data(); // by columns
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double x = points[0][i] - x0;
      const double y = points[1][i] - y0;
      const double z = points[2][i] - z0;
      image[0][i] = (e[0] * x + e[4] * y) + (e[8] * z + e[12]);
      image[1][i] = (e[1] * x + e[5] * y) + (e[9] * z + e[13]);
      image[2][i] = (e[2] * x + e[6] * y) + (e[10] * z + e[14]);
    }
  });
}

/// Keeps z out of x and y, where even a factor of 0 would let a NaN through.
void applyRowsInPlane(const Map& map, const Columns& points, std::size_t count, Columns& image) {
  vectorised([&] {
    const Matrix4 m = map.centred;
    const double x0 = map.sourceOrigin.x();
    const double y0 = map.sourceOrigin.y();
    const double z0 = map.sourceOrigin.z();
    const double* e = m.data(); // by columns
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double x = points[0][i] - x0;
      const double y = points[1][i] - y0;
      image[0][i] = (e[0] * x + e[4] * y) + e[12];
      image[1][i] = (e[1] * x + e[5] * y) + e[13];
      image[2][i] = (0 * x + 0 * y) + (points[2][i] - z0 + e[14]);
    }
  });
}

void invertW(const Map& map, const Columns& points, std::size_t count, Column& inverseW) {
  vectorised([&] {
    const double a = map.centred(3, 0);
    const double b = map.centred(3, 1);
    const double c = map.centred(3, 2);
    const double d = map.centred(3, 3);
    const double x0 = map.sourceOrigin.x();
    const double y0 = map.sourceOrigin.y();
    const double z0 = map.sourceOrigin.z();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double x = a * (points[0][i] - x0);
      const double y = b * (points[1][i] - y0);
      const double z = c != 0 ? c * (points[2][i] - z0) : 0;
      const double w = (x + y) + (z + d);
      const double rounding =
          horizonRounding * (std::abs(x) + std::abs(y) + std::abs(z) + std::abs(d));
      inverseW[i] = 1 / (std::abs(w) > rounding ? w : notANumber);
    }
  });
}

void infiniteForNaN(Column& values, std::size_t count) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      values[i] = values[i] < infinity ? values[i] : infinity;
    }
  });
}

/// `squaredResiduals` of a homography in one loop, with the same arithmetic. RANSAC spends most of
/// its time here.
void squaresOfHomography(const Map& map, const Tile& tile, Column& squares) {
  vectorised([&] {
    const Matrix4 m = map.centred;
    const Vector3 from = map.sourceOrigin;
    const Vector3 to = map.targetOrigin;
    const double* e = m.data(); // by columns
    const std::size_t count = tile.count;
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      const double x = tile.source[0][i] - from.x();
      const double y = tile.source[1][i] - from.y();
      const double w = (e[3] * x + e[7] * y) + e[15];
      const double rounding =
          horizonRounding * (std::abs(e[3] * x) + std::abs(e[7] * y) + std::abs(e[15]));
      const double inverse = 1 / (std::abs(w) > rounding ? w : notANumber);
      const double dx = (tile.target[0][i] - to.x()) - ((e[0] * x + e[4] * y) + e[12]) * inverse;
      const double dy = (tile.target[1][i] - to.y()) - ((e[1] * x + e[5] * y) + e[13]) * inverse;
      const double squared = dx * dx + dy * dy;
      squares[i] = squared < infinity ? squared : infinity;
    }
  });
}

} // namespace

void moveColumns(const Map& map, const Columns& points, std::size_t count, MovedTile& moved) {
  (map.dimension == 2 ? applyRowsInPlane : applyRows)(map, points, count, moved.offsets);
  if (map.hasPerspective()) {
    invertW(map, points, count, moved.inverseW);
    for (int axis = 0; axis < map.dimension; ++axis) {
      multiply(moved.offsets[axis], moved.inverseW, count, moved.offsets[axis]);
    }
  }
}

void residualColumns(const Map& map, const Columns& target, const MovedTile& moved,
                     std::size_t count, Columns& residuals) {
  vectorised([&] {
    for (int axis = 0; axis < map.dimension; ++axis) {
      const double origin = map.targetOrigin[axis];
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        residuals[axis][i] = (target[axis][i] - origin) - moved.offsets[axis][i];
      }
    }
    if (map.dimension == 2) {
      // 0, or NaN where the pair is not finite.
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        residuals[2][i] = 0 * residuals[0][i] + 0 * residuals[1][i];
      }
    }
  });
}

void clearUnknown(const Tile& tile, Columns& residuals) {
  for (int axis = 0; axis < 3 && tile.isByAxis; ++axis) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      if (tile.shares[axis][i] == 0 && !std::isfinite(residuals[axis][i])) {
        residuals[axis][i] = 0;
      }
    }
  }
}

void squaredResiduals(const Map& map, const Tile& tile, Column& squares) {
  if (map.dimension == 2 && map.hasPerspective() && !tile.isByAxis) {
    squaresOfHomography(map, tile, squares);
    return;
  }
  MovedTile moved;
  moveColumns(map, tile.source, tile.count, moved);
  squaredResiduals(map, tile, moved, squares);
}

void squaredResiduals(const Map& map, const Tile& tile, MovedTile& moved, Column& squares) {
  residualColumns(map, tile.target, moved, tile.count, moved.offsets);
  clearUnknown(tile, moved.offsets);
  squaredLengths(moved.offsets, tile.count, squares);
  infiniteForNaN(squares, tile.count);
}

} // namespace transformfit
