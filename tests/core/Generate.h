#pragma once

#include "core/Fit.h"
#include "core/base/Hash.h"

#include <gtest/gtest.h>

namespace transformfit::test {

using Points = std::vector<Vector3>;

/// Seeded data. Its maps are built from the models' definitions, with none of the solvers' code.
class Generator {
public:
  explicit Generator(std::uint64_t seed) : m_random(seed) {}

  double uniform(double low, double high) { return low + (high - low) * m_random.uniform(); }
  double normal();
  Vector3 normalVector(int dimension = 3);

  /// In the cube from -1 to 1.
  Points points(int dimension, std::size_t count);

  Matrix3 anyRotation();

  /// A map that is clearly of this model and of no simpler one.
  Matrix4 matrixOf(const Model& model);

  Points withNoise(Points points, int dimension, double deviation);

private:
  RandomNumbers m_random;
};

Vector3 moved(const Matrix4& matrix, const Vector3& point);
Points moved(const Matrix4& matrix, Points points);
Points placed(Points points, double unit, const Vector3& offset = Vector3::Zero());

PairSet pairsOf(const Points& source, const Points& target, int dimension);
FitOptions optionsFor(const Model& model);
FitResult fitTo(const Model& model, const Points& source, const Points& target);

bool mentions(const Warnings& warnings, const std::string& phrase);

/// Runs a test once for each of the sixteen models.
class EveryModel : public testing::TestWithParam<std::size_t> {
protected:
  const Model& model = allModels()[GetParam()];
  const int dimension = model.dimension;
  Generator generate{GetParam() + 1};
};

} // namespace transformfit::test
