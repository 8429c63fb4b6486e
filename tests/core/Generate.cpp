#include "Generate.h"

#include <Eigen/Geometry>

namespace transformfit::test {

double Generator::normal() {
  const double radius = std::sqrt(-2 * std::log(1 - m_random.uniform()));
  return radius * std::cos(2 * pi * m_random.uniform());
}

Vector3 Generator::normalVector(int dimension) {
  return {normal(), normal(), dimension == 3 ? normal() : 0};
}

Points Generator::points(int dimension, std::size_t count) {
  Points result(count);
  for (Vector3& point : result) {
    point = {uniform(-1, 1), uniform(-1, 1), dimension == 3 ? uniform(-1, 1) : 0};
  }
  return result;
}

Matrix3 Generator::anyRotation() {
  return Eigen::Quaterniond{normal(), normal(), normal(), normal()}.normalized().matrix();
}

Matrix4 Generator::matrixOf(const Model& model) {
  const int d = model.dimension;
  Matrix4 matrix = Matrix4::Identity();
  matrix.col(3).head<3>() = normalVector(d);
  if (model.family == Family::Translation) {
    return matrix;
  }
  const Vector3 slanted{uniform(1, 2), uniform(-2, -1), uniform(1, 2)};
  const Vector3 axis = d == 2                    ? Vector3::UnitZ()
                       : model.axis == Axis::Any ? slanted.normalized()
                                                 : Vector3(Vector3::Unit(model.fixedAxis()));
  Matrix3 block = Eigen::AngleAxisd(uniform(0.4, 2.7), axis).matrix();
  if (model.family >= Family::Euclidean) {
    block *= uniform(1.3, 2);
  }
  if (model.family >= Family::Affine) {
    block.col(0) = uniform(1.2, 1.5) * block.col(0) + uniform(0.2, 0.4) * block.col(1);
  }
  matrix.topLeftCorner(d, d) = block.topLeftCorner(d, d);
  for (int column = 0; column < d && model.family == Family::Projective; ++column) {
    matrix(3, column) = uniform(0.08, 0.2);
  }
  return matrix;
}

Points Generator::withNoise(Points points, int dimension, double deviation) {
  for (Vector3& point : points) {
    point += deviation * normalVector(dimension);
  }
  return points;
}

Vector3 moved(const Matrix4& matrix, const Vector3& point) {
  return (matrix * point.homogeneous()).hnormalized();
}

Points moved(const Matrix4& matrix, Points points) {
  for (Vector3& point : points) {
    point = moved(matrix, point);
  }
  return points;
}

Points placed(Points points, double unit, const Vector3& offset) {
  for (Vector3& point : points) {
    point = unit * point + offset;
  }
  return points;
}

PairSet pairsOf(const Points& source, const Points& target, int dimension) {
  PairSet pairs;
  pairs.dimension = dimension;
  pairs.segments.emplace_back().source = PointView(source);
  pairs.segments.back().target = PointView(target);
  return pairs;
}

bool mentions(const Warnings& warnings, const std::string& phrase) {
  return std::any_of(warnings.begin(), warnings.end(), [&](const std::string& text) {
    return text.find(phrase) != std::string::npos;
  });
}

FitOptions optionsFor(const Model& model) {
  FitOptions options;
  options.family = model.family;
  options.axis = model.axis;
  return options;
}

FitResult fitTo(const Model& model, const Points& source, const Points& target) {
  return fit(pairsOf(source, target, model.dimension), optionsFor(model));
}

INSTANTIATE_TEST_SUITE_P(All, EveryModel, testing::Range<std::size_t>(0, allModels().size()),
                         [](const testing::TestParamInfo<std::size_t>& parameter) {
                           std::string name = allModels()[parameter.param].name;
                           std::replace(name.begin(), name.end(), ' ', '_');
                           return name;
                         });

} // namespace transformfit::test
