#include "Generate.h"

#include "core/axes/Align.h"
#include "core/displacement/RigidMotion.h"

#include <Eigen/Geometry>

namespace transformfit::test {
namespace {

WeightedGeometry bodyOf(const Points& points) {
  WeightedGeometry geometry;
  geometry.cloud.segments = {{PointView(points)}};
  return geometry;
}

Matrix4 anyPose(Generator& generate) {
  Matrix4 pose = Matrix4::Identity();
  pose.topLeftCorner<3, 3>() = generate.anyRotation();
  pose.col(3).head<3>() = 100 * generate.normalVector();
  return pose;
}

TEST(Axes, ARectangleCountsByItsAreaHoweverItIsCut) {
  Generator generate(1);
  const Matrix4 pose = anyPose(generate);
  const Points corners = moved(pose, Points{{0, 0, 0}, {6, 0, 0}, {6, 2, 0}, {0, 2, 0}});
  const Vector3 inner = moved(pose, Vector3(0.5, 0.25, 0));
  WeightedGeometry geometry = bodyOf(corners);
  geometry.cellDimension = 2;
  for (std::size_t i = 0; i < 4; ++i) {
    geometry.cells.push_back({corners[i], corners[(i + 1) % 4], inner});
  }
  const AxesAlignment alignment = alignPrincipalAxes(geometry);
  const Vector3 widths = alignment.widths.value_or(Vector3::Zero());
  EXPECT_LT((widths.head<2>() - Eigen::Vector2d(6, 2) / std::sqrt(12)).norm(), 1e-10);
  for (const Vector3& corner : moved(alignment.description.map.matrix(), corners)) {
    EXPECT_LT((corner.cwiseAbs() - Vector3(3, 1, 0)).norm(), 1e-9);
  }
}

TEST(Axes, AFloorIsFoundUnderAsMuchClutter) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Generator generate(seed);
    const Points floor = generate.points(2, 300);
    Points all = generate.withNoise(floor, 3, 0.001);
    for (const Vector3& point : placed(generate.points(3, 300), 0.5, {0, 0, 0.5})) {
      all.push_back(point);
    }
    const Matrix4 pose = anyPose(generate);
    const Points scan = moved(pose, all);
    const AxesAlignment alignment = alignLargestPlane(bodyOf(scan));
    const Matrix4 whole = alignment.description.map.matrix() * pose;
    EXPECT_LT((whole.row(2) - Eigen::RowVector4d(0, 0, 1, 0)).norm(), 0.001) << seed;
    EXPECT_EQ(alignment.warnings, Warnings());
  }
}

TEST(RigidMotion, ASmallStretchRemainsOfALargeTurn) {
  Generator generate(1);
  // The stretch of a symmetric body has no rigid part.
  const Points points{{1, 0, 0}, {-1, 0, 0}, {0, 2, 0}, {0, -2, 0}, {0, 0, 3}, {0, 0, -3}};
  const Vector3 strain(1e-3, -2e-3, 5e-4);
  const Matrix4 pose = anyPose(generate);
  Points displacements;
  for (const Vector3& point : points) {
    displacements.emplace_back(moved(pose, Vector3(point + strain.cwiseProduct(point))) - point);
  }
  DisplacementField field;
  field.segments.push_back({PointView(points), PointView(displacements), {}, nullptr});
  EXPECT_GT(field.misfitIfDisplaced(), 2);

  const PairSet pairs = field.pairs(0);
  const Map motion = fit(pairs, optionsFor(findModel(3, Family::Rigid, Axis::Any))).description.map;
  Points deformations(points.size());
  removeMotion(serialExecutor(), pairs.segments[0], motion, {}, deformations[0].data());
  for (std::size_t i = 0; i < points.size(); ++i) {
    EXPECT_LT((deformations[i] - strain.cwiseProduct(points[i])).norm(), 1e-12);
  }
}

} // namespace
} // namespace transformfit::test
