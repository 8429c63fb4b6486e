#include "core/warps/Monomials.h"

namespace transformfit {

Monomial Monomial::derivative(int axis) const {
  Monomial result{powers, factor * powers.at(axis)};
  result.powers.at(axis) = std::max(0, powers.at(axis) - 1);
  return result;
}

double Monomial::at(const Vector3& point) const {
  return factor * std::pow(point.x(), powers[0]) * std::pow(point.y(), powers[1]) *
         std::pow(point.z(), powers[2]);
}

void Monomial::evaluate(const Columns& points, std::size_t count, Column& values) const {
  fill(values, count, factor);
  for (int axis = 0; axis < 3; ++axis) {
    for (int power = 0; power < powers.at(axis); ++power) {
      multiply(values, points.at(axis), count, values);
    }
  }
}

std::vector<Monomial> monomialsUpTo(int degree, int dimension) {
  std::vector<Monomial> monomials;
  for (int total = 0; total <= degree; ++total) {
    for (int x = total; x >= 0; --x) {
      for (int y = total - x; y >= (dimension == 2 ? total - x : 0); --y) {
        monomials.push_back({{x, y, total - x - y}});
      }
    }
  }
  return monomials;
}

} // namespace transformfit
