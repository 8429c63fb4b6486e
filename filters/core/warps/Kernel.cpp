#include "core/warps/Kernel.h"

#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

template <typename To, typename From>
To bitsAs(From from) {
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

/// The natural logarithm to an ulp or two, and finite at 0. Loops cannot vectorise the library's.
inline double logarithm(double value) {
  // value = 2^k m with m from sqrt(1/2) to sqrt(2), and ln m = 2 artanh((m - 1) / (m + 1)).
  constexpr std::uint64_t rootOfHalf = 0x3fe6a09e667f3bcd;
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t fraction = 0x000fffffffffffff;
  constexpr std::uint64_t twoTo52 = 0x4330000000000000;
  const std::uint64_t bits = bitsAs<std::uint64_t>(value) + (one - rootOfHalf);
  const double k = bitsAs<double>(bits >> 52U | twoTo52) - (0x1p52 + 1023);
  const auto m = bitsAs<double>((bits & fraction) + rootOfHalf);
  const double t = (m - 1) / (m + 1);
  const double s = t * t;
  const double s2 = s * s;
  const double s4 = s2 * s2;
  const double series = ((2.0 + s * (2.0 / 3)) + s2 * (2.0 / 5 + s * (2.0 / 7))) +
                        s4 * (((2.0 / 9 + s * (2.0 / 11)) + s2 * (2.0 / 13 + s * (2.0 / 15))) +
                              s4 * (2.0 / 17 + s * (2.0 / 19)));
  return k * 0.693147180559945309 + t * series;
}

template <int Dimension>
struct Offset {
  double x;
  double y;
  double z;

  double squaredLength() const { return Dimension == 2 ? x * x + y * y : x * x + y * y + z * z; }

  /// The kernel over `factor`, which is cheaper to put in the coefficients.
  static constexpr double factor = Dimension == 2 ? 0.5 : -1;
  double value() const {
    const double s = squaredLength();
    return Dimension == 2 ? s * logarithm(s) : std::sqrt(s);
  }

  /// The kernel's gradient is this times the offset.
  double gradientFactor() const {
    const double s = squaredLength();
    return Dimension == 2 ? logarithm(s) + 1 : -1 / std::sqrt(s + 1e-300);
  }
};

template <int Dimension>
void valuesIn(const Vector3& centre, const Columns& points, std::size_t count, Column& values) {
  vectorised([&] {
    const double x = centre.x();
    const double y = centre.y();
    const double z = centre.z();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      values[i] = Offset<Dimension>::factor *
                  Offset<Dimension>{points[0][i] - x, points[1][i] - y, points[2][i] - z}.value();
    }
  });
}

/// Two centres at a time, which halves the loads and stores of the sums.
template <int Dimension>
void addIn(const Triples& centres, const Triples& coefficients, const Columns& points,
           std::size_t count, Columns& sums) {
  using Step = Offset<Dimension>;
  vectorised([&] {
    for (Eigen::Index j = 0; j < centres.rows(); j += 2) {
      const Eigen::Index k = std::min(j + 1, centres.rows() - 1);
      const double second = k > j ? Step::factor : 0;
      const double ax = centres(j, 0), ay = centres(j, 1), az = centres(j, 2);
      const double bx = centres(k, 0), by = centres(k, 1), bz = centres(k, 2);
      const double a0 = Step::factor * coefficients(j, 0), b0 = second * coefficients(k, 0);
      const double a1 = Step::factor * coefficients(j, 1), b1 = second * coefficients(k, 1);
      const double a2 = Step::factor * coefficients(j, 2), b2 = second * coefficients(k, 2);
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        const double a = Step{points[0][i] - ax, points[1][i] - ay, points[2][i] - az}.value();
        const double b = Step{points[0][i] - bx, points[1][i] - by, points[2][i] - bz}.value();
        sums[0][i] += a * a0 + b * b0;
        sums[1][i] += a * a1 + b * b1;
        if constexpr (Dimension == 3) {
          sums[2][i] += a * a2 + b * b2;
        }
      }
    }
  });
}

template <int Dimension>
void addGradientsIn(const Triples& centres, const Triples& coefficients, const Columns& points,
                    std::size_t count, std::array<Columns, 3>& gradients) {
  vectorised([&] {
    for (Eigen::Index j = 0; j < centres.rows(); ++j) {
      const double x = centres(j, 0), y = centres(j, 1), z = centres(j, 2);
      const double c0 = coefficients(j, 0), c1 = coefficients(j, 1), c2 = coefficients(j, 2);
#pragma omp simd
      for (std::size_t i = 0; i < count; ++i) {
        const double dx = points[0][i] - x, dy = points[1][i] - y, dz = points[2][i] - z;
        const double gradientFactor = Offset<Dimension>{dx, dy, dz}.gradientFactor();
        const double sx = gradientFactor * dx, sy = gradientFactor * dy, sz = gradientFactor * dz;
        gradients[0][0][i] += sx * c0;
        gradients[0][1][i] += sx * c1;
        gradients[1][0][i] += sy * c0;
        gradients[1][1][i] += sy * c1;
        if constexpr (Dimension == 3) {
          gradients[0][2][i] += sx * c2;
          gradients[1][2][i] += sy * c2;
          gradients[2][0][i] += sz * c0;
          gradients[2][1][i] += sz * c1;
          gradients[2][2][i] += sz * c2;
        }
      }
    }
  });
}

} // namespace

void kernelValues(int dimension, const Vector3& centre, const Columns& points, std::size_t count,
                  Column& values) {
  (dimension == 2 ? valuesIn<2> : valuesIn<3>)(centre, points, count, values);
}

void addKernels(int dimension, const Triples& centres, const Triples& coefficients,
                const Columns& points, std::size_t count, Columns& sums) {
  (dimension == 2 ? addIn<2> : addIn<3>)(centres, coefficients, points, count, sums);
}

void addKernelGradients(int dimension, const Triples& centres, const Triples& coefficients,
                        const Columns& points, std::size_t count,
                        std::array<Columns, 3>& gradients) {
  (dimension == 2 ? addGradientsIn<2> : addGradientsIn<3>)(centres, coefficients, points, count,
                                                           gradients);
}

} // namespace transformfit
