#include "Parts.h"

#include "core/surface/MeshSurface.h"
#include "core/surface/PointTree.h"

namespace transformfit::test {
namespace {

Triangles jumbled(Generator& generate, Triangles mesh) {
  for (std::size_t i = 0; i < mesh.size(); ++i) {
    const Vector3 drawn = (generate.points(3, 1)[0] + Vector3::Ones()) / 2;
    std::swap(mesh[i][0], mesh[i][static_cast<std::size_t>(3 * drawn.x())]);
    std::swap(mesh[i], mesh[static_cast<std::size_t>(drawn.y() * static_cast<double>(i))]);
  }
  return mesh;
}

TEST(Mesh, LooksOutOfABodyAndIntoItsCavity) {
  Generator generate(1);
  Triangles hollow = box({-2, -2, -2}, {2, 2, 2});
  const Triangles cavity = box({-1, -1, -1}, {1, 1, 1});
  hollow.insert(hollow.end(), cavity.begin(), cavity.end());
  const Mesh mesh(jumbled(generate, hollow));
  EXPECT_TRUE(mesh.isClosed());
  EXPECT_EQ(mesh.measure(), 6 * 16 + 6 * 4);
  for (const Face& face : mesh.faces()) {
    EXPECT_EQ(face.normal.dot(face.corners[0]), face.measure == 8 ? 2 : -1);
  }
  EXPECT_EQ(mesh.sample(100).points, Mesh(hollow).sample(100).points);
}

TEST(Mesh, HasTheMomentsOfItsSurface) {
  // Over a cube of side 2, x squared has a mean of 1 on two faces and of a third on four.
  const Moments moments = Mesh(box({4, 4, 4}, {6, 6, 6})).moments();
  EXPECT_TRUE((moments.source.origin + moments.source.offset).isApprox(Vector3(5, 5, 5)));
  EXPECT_TRUE((moments.source.scatter / moments.weight).isApprox(Matrix3::Identity() * 5 / 9));
}

TEST(MeshSurface, KnowsOpenBordersAndTheFaceThatWasSeen) {
  Triangles open;
  addQuad(open, {0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0});
  addQuad(open, {1, 0, 0}, {1, 0, -1}, {1, 1, -1}, {1, 1, 0});
  const MeshSurface bent((Mesh(open)));
  std::size_t element = 0;
  EXPECT_FALSE(bent.mesh().isClosed());
  EXPECT_FALSE(bent.find({2, 0.5, 1}, 9, element).value().isOnBorder);
  EXPECT_TRUE(bent.find({-1, 0.5, 1}, 9, element).value().isOnBorder);
  EXPECT_TRUE(bent.find({2, -1, 1}, 9, element).value().isOnBorder);
  EXPECT_FALSE(bent.find({0.5, 0.5, 1}, 0.9, element));

  const MeshSurface wall(Mesh(box({-9, -9, 0}, {9, 9, 1})));
  EXPECT_EQ(wall.find({1, 2, 0.25}, 9, element).value().point, Vector3(1, 2, 0));
  EXPECT_EQ(wall.find({1, 2, 0.25}, 9, element, Vector3::UnitZ(), 1).value().point,
            Vector3(1, 2, 1));
}

TEST(PointTree, AgreesWithASearchOfAll) {
  Generator generate(2);
  const Points points = generate.points(3, 700);
  Cloud cloud(points.begin(), points.end());
  cloud.insert(cloud.end(), 300, Vector3::Zero());
  const PointTree tree(cloud);
  std::vector<std::uint32_t> near;
  for (const Vector3& query : generate.points(3, 50)) {
    std::vector<double> squares;
    for (const Vector3& point : cloud) {
      squares.push_back((point - query).squaredNorm());
    }
    std::sort(squares.begin(), squares.end());
    EXPECT_EQ((cloud[tree.nearest(query)] - query).squaredNorm(), squares[0]);
    const PointTree::Neighbours found = tree.neighbours(query, 12);
    EXPECT_TRUE(
        std::equal(found.squaredDistances.begin(), found.squaredDistances.end(), squares.begin()));
    tree.within(query, 0.5, near);
    EXPECT_EQ(near.size(),
              std::lower_bound(squares.begin(), squares.end(), 0.25) - squares.begin());
  }
}

} // namespace
} // namespace transformfit::test
