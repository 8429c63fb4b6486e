#include "core/sums/Columns.h"

#include "core/sums/Packs.h"

namespace transformfit {
namespace {

template <typename Real>
bool split(const Real* xyz, std::size_t count, Columns& points) {
  double total = 0; // A NaN or an infinity among the values survives in their sum.
  withPacks(widestInstructionSet(), [&](auto packs) {
    using Packs = decltype(packs);
    const Real* from = xyz;
    const std::size_t size = count;
    Columns& to = points;
    typename Packs::Pack x, y, z, totals;
    Packs::clear(totals);
    std::size_t i = 0;
    for (; i + Packs::width <= size; i += Packs::width) {
      Packs::load(from + 3 * i, x, y, z);
      storePack(x, &to[0][i]);
      storePack(y, &to[1][i]);
      storePack(z, &to[2][i]);
      totals += x + y + z;
    }
    total = totalOf(totals);
    for (; i < size; ++i) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        total += to[axis][i] = from[3 * i + axis];
      }
    }
  });
  return std::isfinite(total);
}

template <typename Real>
void merge(const Columns& points, const Vector3& offset, std::size_t count, Real* xyz) {
  vectorised([&] {
    const double x = offset.x();
    const double y = offset.y();
    const double z = offset.z();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      xyz[3 * i] = static_cast<Real>(points[0][i] + x);
      xyz[3 * i + 1] = static_cast<Real>(points[1][i] + y);
      xyz[3 * i + 2] = static_cast<Real>(points[2][i] + z);
    }
  });
}

} // namespace

bool deinterleave(const double* xyz, std::size_t count, Columns& points) {
  return split(xyz, count, points);
}

bool deinterleave(const float* xyz, std::size_t count, Columns& points) {
  return split(xyz, count, points);
}

void interleave(const Columns& points, const Vector3& offset, std::size_t count, double* xyz) {
  merge(points, offset, count, xyz);
}

void interleave(const Columns& points, const Vector3& offset, std::size_t count, float* xyz) {
  merge(points, offset, count, xyz);
}

void fill(Column& column, std::size_t count, double value) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      column[i] = value;
    }
  });
}

double sum(const Column& values, std::size_t count) {
  return vectorised([&] {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < count; ++i) {
      total += values[i];
    }
    return total;
  });
}

Vector3 weightedSum(const Columns& points, const Column& weights, std::size_t count) {
  return vectorised([&] {
    double x = 0;
    double y = 0;
    double z = 0;
#pragma omp simd reduction(+ : x, y, z)
    for (std::size_t i = 0; i < count; ++i) {
      x += weights[i] * points[0][i];
      y += weights[i] * points[1][i];
      z += weights[i] * points[2][i];
    }
    return Vector3(x, y, z);
  });
}

void subtract(Columns& points, const Vector3& origin, std::size_t count) {
  vectorised([&] {
    for (int axis = 0; axis < 3; ++axis) {
      const double shift = origin[axis];
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        points[axis][i] -= shift;
      }
    }
  });
}

Vector3 subtractAndSum(Columns& points, const Vector3& origin, const Column& weights,
                       std::size_t count) {
  return vectorised([&] {
    const double x0 = origin.x();
    const double y0 = origin.y();
    const double z0 = origin.z();
    double x = 0;
    double y = 0;
    double z = 0;
#pragma omp simd reduction(+ : x, y, z)
    for (std::size_t i = 0; i < count; ++i) {
      const double weight = weights[i];
      x += weight * (points[0][i] -= x0);
      y += weight * (points[1][i] -= y0);
      z += weight * (points[2][i] -= z0);
    }
    return Vector3(x, y, z);
  });
}

void multiply(const Column& left, const Column& right, std::size_t count, Column& product) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      product[i] = left[i] * right[i];
    }
  });
}

void squaredLengths(const Columns& vectors, std::size_t count, Column& lengths) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      lengths[i] = square(vectors[0][i]) + square(vectors[1][i]) + square(vectors[2][i]);
    }
  });
}

Matrix3 sumProducts(const std::array<const Column*, 3>& left,
                    const std::array<const Column*, 3>& right, std::size_t count) {
  return vectorised([&] {
    const Column& a = *left[0];
    const Column& b = *left[1];
    const Column& c = *left[2];
    const Column& x = *right[0];
    const Column& y = *right[1];
    const Column& z = *right[2];
    // Named scalars stay in registers, where an array would not.
    double ax = 0, ay = 0, az = 0, bx = 0, by = 0, bz = 0, cx = 0, cy = 0, cz = 0;
#pragma omp simd reduction(+ : ax, ay, az, bx, by, bz, cx, cy, cz)
    for (std::size_t i = 0; i < count; ++i) {
      ax += a[i] * x[i];
      ay += a[i] * y[i];
      az += a[i] * z[i];
      bx += b[i] * x[i];
      by += b[i] * y[i];
      bz += b[i] * z[i];
      cx += c[i] * x[i];
      cy += c[i] * y[i];
      cz += c[i] * z[i];
    }
    Matrix3 sums;
    sums << ax, ay, az, bx, by, bz, cx, cy, cz;
    return sums;
  });
}

Matrix3 sumProducts(const Columns& left, const Columns& right, std::size_t count) {
  return sumProducts({&left[0], &left[1], &left[2]}, {&right[0], &right[1], &right[2]}, count);
}

} // namespace transformfit
