#include "Clouds.h"

#include "core/compat/Directions.h"
#include "core/registration/Assessment.h"
#include "core/registration/Starts.h"

// Parts of the headers of 1.0 that the filters no longer call in this way.
namespace transformfit::test {
namespace {

TEST(ReleasedInterface, ARegistrationCanBeAssembledFromItsSteps) {
  Generator generate(1);
  const Points inPlace = potato(generate, 3000, 0.002);
  const Points source = moved(motion(generate.anyRotation(), {1, 2, 3}), inPlace);
  const Points fixed = potato(generate, 3000, 0.002);
  const Model& model = findModel(3, Family::Rigid);
  const LevelSizes sizes = levelSizesFor(3000);
  const Cloud sample = drawDistinct(serialExecutor(), {{PointView(source)}}, 3, sizes.back());
  const Shape shape(sample);
  Warnings warnings;
  Target target(serialExecutor(), {{PointView(fixed)}}, {}, 3, warnings);
  target.buildLevels(serialExecutor(), sample, sizes, 1);

  const Problem problem{serialExecutor(), model, sample, sizes, shape, target, infinity};
  const IcpResult found = searchPose(problem, alignedStarts(model, shape, target.shape()));
  EXPECT_LT((found.pose(source[0]) - inPlace[0]).norm(), 0.01);
  EXPECT_EQ(Assessment(problem, found).doubts(1, 0.1), Warnings());

  Icp icp = problem.icp(serialExecutor(), 1, target.level(1));
  EXPECT_GT(icp.score(found.pose, 0.05).coverage, 0.8);
  EXPECT_EQ(icp.countSlidingMotions(found.pose, 0.1, CloudSurface({sample, {}, 0}, 3)), 0);
}

TEST(ReleasedInterface, DirectionsMove) {
  const Map stretch = Map::fromMatrix(Matrix4(Vector4(2, 1, 1, 1).asDiagonal()));
  const Points directions{{3, 2, 0}};
  Vector3 result;
  moveDirections(serialExecutor(), stretch, Direction::Vector, PointView(directions), {},
                 {result.data()});
  EXPECT_EQ(result, Vector3(6, 2, 0));
  moveDirections(serialExecutor(), stretch, Direction::Normal, PointView(directions), {},
                 {result.data()});
  EXPECT_TRUE(result.isApprox(Vector3(0.6, 0.8, 0)));
}

} // namespace
} // namespace transformfit::test
