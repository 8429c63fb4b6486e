#include "core/Register.h"

#include <gtest/gtest.h>

namespace transformfit {
namespace {

/// A wavy loop in the xy plane, as points, and the same after `motion`. Without ripples, its shape
/// would not show how far a bend has moved the points along it.
template <typename Move>
std::array<Cloud, 2> loops(const Move& motion) {
  std::array<Cloud, 2> both;
  for (int i = 0; i < 600; ++i) {
    const double angle = 2 * pi * i / 600;
    const double radius =
        1 + 0.3 * std::sin(2 * angle) + 0.25 * std::cos(3 * angle + 1) + 0.1 * std::sin(9 * angle);
    both[0].emplace_back(radius * std::cos(angle), radius * std::sin(angle), 0);
    both[1].push_back(motion(both[0].back()));
  }
  return both;
}

double rmsError(const std::array<Cloud, 2>& clouds, const RegistrationOptions& options) {
  const Motion found =
      registerClouds({{{PointView(clouds[0])}}, {}, {{PointView(clouds[1])}}, {}, 2}, options)
          .motion();
  double squares = 0;
  for (std::size_t i = 0; i < clouds[0].size(); ++i) {
    squares += (found(clouds[0][i]) - clouds[1][i]).squaredNorm();
  }
  return std::sqrt(squares / static_cast<double>(clouds[0].size()));
}

TEST(Deformation, AnAffineMapIsFound) {
  const auto clouds =
      loops([](const Vector3& p) { return Vector3(1.1 * p.x() + 0.05 * p.y(), 0.95 * p.y(), 0); });
  RegistrationOptions options;
  options.family = Family::Affine;
  options.triesOtherStarts = false;
  EXPECT_LT(rmsError(clouds, options), 1e-3);
}

TEST(Deformation, ASplineComesNearerThanAMatrixAndKeepsItsConstraints) {
  const auto clouds =
      loops([](const Vector3& p) { return Vector3(p.x() + 0.1 * square(p.y()), p.y(), 0); });
  RegistrationOptions options;
  options.family = Family::Euclidean;
  options.triesOtherStarts = false;
  const double ofMatrix = rmsError(clouds, options);
  options.bends = true;
  EXPECT_LT(rmsError(clouds, options), ofMatrix / 2);

  options.constraints = {{clouds[0][0], clouds[1][3]}, {clouds[0][0], clouds[1][3]}};
  const Registration result =
      registerClouds({{{PointView(clouds[0])}}, {}, {{PointView(clouds[1])}}, {}, 2}, options);
  EXPECT_LT((result.motion()(clouds[0][0]) - clouds[1][3]).norm(), 1e-6);
}

} // namespace
} // namespace transformfit
