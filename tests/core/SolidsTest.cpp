#include "Parts.h"

#include "core/surface/SignedDistance.h"

namespace transformfit::test {
namespace {

using Box = Eigen::AlignedBox3d;

Triangles insideOut(Triangles mesh) {
  for (Triangle& triangle : mesh) {
    std::swap(triangle[1], triangle[2]);
  }
  return mesh;
}

Triangles together(Triangles mesh, const Triangles& more) {
  mesh.insert(mesh.end(), more.begin(), more.end());
  return mesh;
}

MeshSurface united(const Triangles& triangles) {
  return MeshSurface(Mesh(triangles, {}, Mesh::Bodies::United));
}

double distanceTo(const MeshSurface& surface, const Vector3& point) {
  std::size_t element = 0;
  return signedDistanceTo(surface, point, infinity, 1e-5, element).value;
}

/// For boxes with whole coordinates from 0 to 6: the distance to the nearest unit cell that is on
/// the other side.
double distanceToUnion(const std::vector<Box>& boxes, const Vector3& point) {
  const auto isInside = [&](const Vector3& place) {
    return std::any_of(boxes.begin(), boxes.end(),
                       [&](const Box& one) { return one.contains(place); });
  };
  double least = infinity;
  for (int cell = 0; cell < 512; ++cell) {
    const Vector3 low =
        Eigen::Vector3i(cell % 8 - 1, cell / 8 % 8 - 1, cell / 64 - 1).cast<double>();
    if (isInside(low.array() + 0.5) != isInside(point)) {
      least = std::min(least, Box(low, low.array() + 1).exteriorDistance(point));
    }
  }
  return isInside(point) ? -least : least;
}

TEST(Solids, BoxesThatTouchOrOverlapAreTheirUnionHoweverTheyAreWound) {
  Generator generate(1);
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<Box> boxes;
    Triangles mesh;
    for (const Vector3& drawn : generate.points(3, 2 + trial % 3)) {
      const Vector3 low = (1.5 * (drawn.array() + 1)).floor();
      const Vector3 high = low.array() + 1 + (1.5 * (generate.points(3, 1)[0].array() + 1)).floor();
      const auto holds = [](const Box& outer, const Box& inner) {
        return (outer.min().array() < inner.min().array()).all() &&
               (outer.max().array() > inner.max().array()).all();
      };
      if (std::none_of(boxes.begin(), boxes.end(), [&](const Box& other) {
            return holds(other, {low, high}) || holds({low, high}, other);
          })) {
        boxes.emplace_back(low, high);
        mesh = together(mesh, generate.normalVector().x() > 0 ? box(low, high)
                                                              : insideOut(box(low, high)));
      }
    }
    const Matrix4 pose =
        trial % 2 == 0 ? Matrix4::Identity() : motion(generate.anyRotation(), {3, 4, 5});
    const MeshSurface surface = united(moved(pose, mesh));
    double largest = 0;
    for (const Vector3& point : placed(generate.points(3, 200), 3.5, {3, 3, 3})) {
      largest = std::max(largest, std::abs(distanceTo(surface, Map::fromMatrix(pose)(point)) -
                                           distanceToUnion(boxes, point)));
    }
    EXPECT_LT(largest, 1e-9) << trial;
  }
}

TEST(Solids, StackedBoxesLoseTheWallBetweenThem) {
  const Triangles lower = box({0, 0, 0}, {4, 3, 1});
  const Triangles upper = box({0, 0, 1}, {4, 3, 2});
  const Triangles withOtherDiagonals =
      moved(motion(Vector3(-1, 1, 1).asDiagonal(), {4, 0, 0}), upper);
  for (const Triangles& top : {upper, insideOut(upper), withOtherDiagonals}) {
    const MeshSurface surface = united(together(insideOut(lower), top));
    EXPECT_NEAR(surface.mesh().measure(), 2 * (12 + 8 + 6), 1e-9);
    EXPECT_NEAR(distanceTo(surface, {2, 1.5, 1.1}), -0.9, 1e-12);
    EXPECT_NEAR(distanceTo(surface, {2, 1.5, -0.1}), 0.1, 1e-12);
  }
}

TEST(Solids, APinIsNoCavityButAPoreIs) {
  const Triangles pin = box({40, 20, 5}, {44, 24, 30}); // within the bracket's bounds
  const Triangles pore = box({60, 20, 4}, {62, 22, 6});
  const MeshSurface surface = united(together(together(bracket(), pin), pore));
  EXPECT_NEAR(distanceTo(surface, {44.1, 22, 20}), 0.1, 1e-12);
  EXPECT_NEAR(distanceTo(surface, {42, 22, 5.1}), -5.1, 1e-12);
  EXPECT_NEAR(distanceTo(surface, {61, 21, 5.9}), 0.1, 1e-12);
}

TEST(Solids, ABoxWithATJunctionIsClosed) {
  Triangles mesh = insideOut(box({0, 0, 0}, {4, 3, 2}));
  for (std::size_t face = 0; face < 3; ++face) {
    const auto [a, b, c] = mesh[face];
    mesh[face] = {a, (a + 2 * b) / 3, c};
    mesh.push_back({(a + 2 * b) / 3, b, c});
  }
  const MeshSurface surface = united(mesh);
  EXPECT_TRUE(surface.mesh().isClosed());
  EXPECT_NEAR(distanceTo(surface, {1, 1, 2.1}), 0.1, 1e-12);
}

TEST(Solids, OutlinesInThePlaneAreUnitedToo) {
  Triangles lines;
  for (const Vector3& low : {Vector3(0, 0, 0), Vector3(1, 1, 0)}) {
    const std::array<Vector3, 4> corners{{{0, 0, 0}, {0, 2, 0}, {2, 2, 0}, {2, 0, 0}}};
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Vector3 end = low + corners.at((i + 1) % 4);
      lines.push_back({low + corners.at(i), end, end});
    }
  }
  const MeshSurface surface = united(lines);
  EXPECT_NEAR(surface.mesh().measure(), 12, 1e-12);
  EXPECT_NEAR(distanceTo(surface, {1.9, 1.9, 0}), -std::hypot(0.1, 0.9), 1e-12);
}

} // namespace
} // namespace transformfit::test
