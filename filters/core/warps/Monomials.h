#pragma once

#include "core/sums/Columns.h"

#include <vector>

namespace transformfit {

/// x^i y^j z^k times a factor.
struct Monomial {
  std::array<int, 3> powers{};
  double factor = 1;

  Monomial derivative(int axis) const;
  double at(const Vector3& point) const;
  void evaluate(const Columns& points, std::size_t count, Column& values) const;
};

/// By rising degree: 1, x, y, z, x^2, xy, and so on, without z in 2D.
std::vector<Monomial> monomialsUpTo(int degree, int dimension);

} // namespace transformfit
