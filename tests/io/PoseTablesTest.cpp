#include "Parsing.h"

#include "io/formats/PoseColumns.h"

namespace transformfit::test {
namespace {

std::vector<Trajectory> posesIn(const std::string& text) {
  return trajectoriesOf(parseMatrix(text, "poses.csv", {}).table.value_or(FitTable()));
}

std::string errorOfPoses(const std::string& text) {
  return errorOf([&] { parseMatrix(text, "poses.csv", {}); });
}

TEST(PoseTables, HeadersOfOtherProgramsGiveTheSamePose) {
  // A third of a turn about (1, 1, -1) takes x to -z.
  for (const std::string text :
       {"time,x,y,z,qx,qy,qz,qw\n5,1,2,3,0.5,0.5,-0.5,0.5\n",
        "qW\tqX\tqY\tqZ\tX (m)\tY (m)\tZ (m)\tTime "
        "(s)\r\n0.5\t0.5\t0.5\t-0.5\t1\t2\t3\t5\r\n\t\t\r\n",
        "#timestamp [ns], p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y "
        "[],"
        " q_RS_z [], v_RS_R_x [m s^-1]\n5,1,2,3,0.5,0.5,0.5,-0.5,9\n",
        "%time,pose.position.x,pose.position.y,pose.position.z,pose.orientation.x,"
        "pose.orientation.y,pose.orientation.z,pose.orientation.w\n5,1,2,3,0.5,0.5,-0.5,0.5\n",
        "# t x y z qw qx qy qz\n5 1 2 3 0.5 0.5 0.5 -0.5\n", "5 1 2 3 0.5 0.5 -0.5 0.5"}) {
    const std::vector<Trajectory> poses = posesIn(text);
    ASSERT_EQ(poses.size(), 1U) << text;
    EXPECT_THAT(poses[0].times, ElementsAre(5)) << text;
    EXPECT_LT((poses[0].maps[0](Vector3::UnitX()) - Vector3(1, 2, 2)).norm(), 1e-15) << text;
  }
}

TEST(PoseTables, EachNameHasItsOwnTimesAndLostPosesAreSkipped) {
  const std::vector<Trajectory> poses =
      posesIn("body,frame,x,y,z,qx,qy,qz,qw\nfemur,1,0,0,0,0,0,0,1\nfemur,2,,,,,,,\n"
              "femur,3,8,0,0,0,0,0,1\ntibia,1,0,0,0,0,0,0,1\n");
  ASSERT_EQ(poses.size(), 2U);
  EXPECT_EQ(poses[0].at(2.5).value_or(Map())(Vector3::Zero()), Vector3(6, 0, 0));
  EXPECT_THAT(timesOf(poses), ElementsAre(1, 3));
}

TEST(PoseTables, AnOrderThatNothingTellsGetsAWarning) {
  EXPECT_THAT(parseMatrix("5,1,2,3,0,0,0,1\n6,1,2,3,0,0,0,1\n", "a.csv", {}).warnings,
              ElementsAre(HasSubstr("qw")));
}

TEST(PoseTables, ErrorsNameTheCause) {
  EXPECT_THAT(errorOfPoses("time,qx,qy,qz,qw\n1,0,0,0,1\n"), HasSubstr("no position"));
  EXPECT_THAT(errorOfPoses("name,x,y,z,qx,qy,qz,qw\na,1,2,3,0,0,0,1\na,1,2,3,0,0,0,1\n"),
              HasSubstr("line 3: the name \"a\" is repeated"));
  EXPECT_THAT(errorOfPoses("time,x,y,z,qx,qy,qz,qw\n,1,2,3,0,0,0,1\n"),
              HasSubstr("time is missing"));
  EXPECT_THAT(errorOfPoses("1 2 3 4 5 6 7 8 9 10 11 12\n"), HasSubstr("no pose"));
}

TEST(PoseTables, OnlyTablesOfPosesAreOffered) {
  std::string poses;
  while (poses.size() < 70000) {
    poses += std::to_string(poses.size()) + " 1 2 3 0.6 0 0 0.8\n";
  }
  EXPECT_TRUE(mayHoldMatrix(poses.substr(0, 65536 - 3), "groundtruth.txt"));
  EXPECT_FALSE(mayHoldMatrix("1,0,0\n0,1,0\n0,0,1\n", "points.csv"));
  EXPECT_FALSE(mayHoldMatrix("1 2 3 4 5 6 7 8\n2 3 4 5 6 7 8 9\n", "table.txt"));
}

} // namespace
} // namespace transformfit::test
