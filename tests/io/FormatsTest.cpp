#include "Parsing.h"

namespace transformfit::test {
namespace {

std::string markups(const std::string& system, const std::string& points) {
  return R"({"markups": [{)" + system + R"("controlPoints": [)" + "\n" + points + "]}]}";
}

TEST(Slicer, RasAndLpsGiveTheSamePoints) {
  const std::string row = "n,1,2,3,0,0,0,1,1,1,0,\"F, 1\",,\n";
  const std::string point = R"({"label": "F, 1", "position": [1, 2, 3]})";
  for (const auto& [text, name, sign] : std::vector<std::tuple<std::string, const char*, double>>{
           {"# CoordinateSystem = RAS\n" + row, "a.fcsv", -1},
           {"# CoordinateSystem = 0\n" + row, "a.fcsv", -1},
           {"# CoordinateSystem = 1\n" + row, "a.fcsv", 1},
           {"# Markups fiducial file version = 5.2\n" + row, "a.fcsv", 1},
           {row, "a.fcsv", -1},
           {markups(R"("coordinateSystem": "RAS",)", point), "a.mrk.json", -1},
           {markups("", point), "a.mrk.json", 1}}) {
    EXPECT_EQ(read(text, name).points, (Points{{sign, 2 * sign, 3}})) << text;
    EXPECT_EQ(read(text, name).labels, Texts{"F, 1"});
    LandmarkOptions options;
    options.coordinateSystem = CoordinateSystem::RAS;
    EXPECT_EQ(read(text, name, options).points, (Points{{-sign, -2 * sign, 3}}));
  }
}

TEST(Slicer, UnplacedPointsAreMissing) {
  const Landmarks json = read(markups("", R"({"position": "", "positionStatus": "undefined"},
      {"position": [0, 0, 0], "positionStatus": "missing"},
      {"position": [1, 2, 3], "positionStatus": "defined"})"),
                              "a.mrk.json");
  EXPECT_EQ(json.points, (Points{missing, missing, {1, 2, 3}}));
  EXPECT_THAT(json.warnings, ElementsAre(HasSubstr("line 2, line 3")));
  EXPECT_EQ(read("1,0,0,0,0,0,0,1,1,1,0,A,,,0,0\n2,1,2,3,0,0,0,1,1,1,0,B,,,2,0\n", "a.fcsv").points,
            (Points{missing, {-1, -2, 3}}));
}

TEST(Slicer, BadFiles) {
  EXPECT_THAT(refusal("#\n# CoordinateSystem = 2\n", "a.fcsv"), HasSubstr("line 2"));
  EXPECT_THAT(refusal(markups("", R"({"position": [1, "2", 3]})"), "a.mrk.json"),
              HasSubstr("line 2"));
  EXPECT_THAT(refusal(markups("", R"({"position": [1e999, 2, 3]})"), "a.mrk.json"),
              HasSubstr("line 2"));
  EXPECT_THAT(refusal("{\n\"markups\": [\n{", "a.mrk.json"), HasSubstr("line 3"));
  EXPECT_THAT(refusal("[1]", "a.mrk.json"), HasSubstr("markups"));
  EXPECT_THAT(refusal("{\"markups\": " + std::string(1000000, '['), "a.mrk.json"),
              HasSubstr("nested"));
  EXPECT_THAT(refusal("{\"markups\": [" + std::string(2000000, ','), "a.mrk.json"),
              HasSubstr("more values than the limit"));
}

TEST(Qgis, ReadsEitherSideWithoutDisabledPoints) {
  for (const std::string header :
       {"#CRS: PROJCRS[\"UTM\",ID[\"EPSG\",1]]\nmapX,mapY,sourceX,sourceY,enable\n",
        "mapX,mapY,pixelX,pixelY,enable\n"}) {
    const std::string text = header + "500000.5,4400000,10,-20,1\n1,2,3,4,0\n";
    EXPECT_EQ(read(text, "a.points").points, (Points{{10, -20, 0}, missing}));
    EXPECT_EQ(read(text, "a.points", targetSide()).points,
              (Points{{500000.5, 4400000, 0}, missing}));
  }
  EXPECT_THAT(refusal("a,b\n1,2\n", "a.points"), HasSubstr("mapX"));
}

TEST(Tps, SpecimensScaleCurvesAndMarkers) {
  const std::string text =
      "LM=3\n2 4\n-1 -1\nNA NA\nCURVES=1\nPOINTS=2\n7 7\n8 8\nID=a\nSCALE=0,5\n"
      "lm3=2\n-1 -1 -1\n-2 3 4\nSCALE=1\n";
  EXPECT_EQ(read(text, "a.TPS").points, (Points{{1, 2, 0}, missing, missing}));
  LandmarkOptions options;
  options.specimen = 1;
  EXPECT_EQ(read(text, "a.tps", options).points, (Points{{-1, -1, -1}, {-2, 3, 4}}));
  options.specimen = 2;
  EXPECT_THAT(refusal(text, "a.tps", options), HasSubstr("2 specimens"));
}

TEST(Tps, CountsMustMatch) {
  EXPECT_THAT(refusal("LM=999999999999\n1 2\nID=a\n", "a.tps"), HasSubstr("line 3"));
  EXPECT_THAT(refusal("LM=1\n1 2\n3 4\n", "a.tps"), HasSubstr("line 3"));
  EXPECT_THAT(refusal("LM=2\n1 2 3\n4 5\n", "a.tps"), HasSubstr("line 3"));
}

TEST(MeshLab, InactivePointsAreMissing) {
  const Landmarks landmarks =
      read("<!DOCTYPE PickedPoints>\n<PickedPoints>\n"
           R"(<point z="3" y="2" x="1" name="a &amp; b" active="1"/>)"
           "\n"
           R"(<point x="0" y="0" z="0" name="c" active="0"/></PickedPoints>)",
           "a.pp");
  EXPECT_EQ(landmarks.points, (Points{{1, 2, 3}, missing}));
  EXPECT_EQ(landmarks.labels, (Texts{"a & b", "c"}));
  EXPECT_THAT(landmarks.warnings, ElementsAre(HasSubstr("line 4")));
  EXPECT_THAT(refusal("<PickedPoints>\n<point x='1' y='2'/></PickedPoints>", "a.pp"),
              HasSubstr("line 2: the point has no z"));
  std::string deep;
  for (int level = 0; level < 200000; ++level) {
    deep += "<a>";
  }
  EXPECT_THAT(refusal(deep, "a.pp"), HasSubstr("not valid XML"));
}

Eigen::MatrixXd matrixIn(const std::string& text, const char* name = "a.xfm.txt",
                         CoordinateSystem system = CoordinateSystem::LPS) {
  return parseMatrix(text, name, {system}).matrix;
}

TEST(PlainMatrix, Forms) {
  const Eigen::MatrixXd expected = Eigen::Matrix3d{{1.5, 0, 2}, {0, 1, 3}, {0, 0, 1}};
  for (const char* text :
       {"1.5 0 2\n0 1 3\n0 0 1", "# a fit\r\n1.5,0,2\r\n0, 1, 3\r\n\r\n0,0,1 # w\r\n",
        "1,5;0;2\n0;1;3\n0;0;1\n", "[[1.5 0. 2.]\n [0. 1. 3.]\n [0. 0. 1.]]\n"}) {
    EXPECT_EQ(matrixIn(text), expected) << text;
  }
  EXPECT_THAT(errorOf([] { matrixIn("1 0 0 0\n0 1 0 0\n"); }), HasSubstr("after 2 rows"));
  EXPECT_THAT(errorOf([] { matrixIn("1 0 0\n0 1\n0 0 1\n"); }), HasSubstr("line 2"));
  EXPECT_THAT(errorOf([] { matrixIn("1 0 0\n0 nan 0\n0 0 1\n"); }), HasSubstr("line 2"));
  EXPECT_THAT(parseMatrix("1 0 0\n0 1 0\n5 6 1\n", "a.txt", {}).warnings,
              ElementsAre(HasSubstr("transposed")));
}

const std::string quarterTurn = "#Insight Transform File V1.0\n#Transform 0\n"
                                "Transform: AffineTransform_double_3_3\n"
                                "Parameters: 0 -1 0 1 0 0 0 0 2 1 2 3\nFixedParameters: 10 20 30\n";

TEST(Itk, TheInverseMovesAMeshAboutTheCentre) {
  // The file takes the fixed point (11, 20, 31) to (0, 1, 2) + centre + shift = (11, 23, 35).
  EXPECT_EQ(matrixIn(quarterTurn, "a.tfm") * Vector4(11, 23, 35, 1), Vector4(11, 20, 31, 1));
  EXPECT_EQ(matrixIn(quarterTurn, "a.txt", CoordinateSystem::RAS) * Vector4(-11, -23, 35, 1),
            Vector4(-11, -20, 31, 1));
}

TEST(Itk, RoundTrips) {
  const Eigen::MatrixXd flat = Eigen::Matrix3d{{2, 1, 5}, {0, 4, 6}, {0, 0, 1}};
  for (const Eigen::MatrixXd& matrix : {flat, matrixIn(quarterTurn, "a.tfm")}) {
    for (const CoordinateSystem system : {CoordinateSystem::LPS, CoordinateSystem::RAS}) {
      EXPECT_EQ(matrixIn(formatItkTransform(matrix, system), "a.tfm", system), matrix);
    }
  }
}

TEST(Itk, RefusesWhatItDoesNotRead) {
  EXPECT_THAT(errorOf([] { matrixIn(quarterTurn + quarterTurn, "a.tfm"); }),
              HasSubstr("line 8: the file is a list"));
  EXPECT_THAT(errorOf([] { matrixIn("Transform: BSplineTransform_double_3_3\n", "a.tfm"); }),
              HasSubstr("BSplineTransform"));
  EXPECT_THAT(errorOf([] { matrixIn(quarterTurn.substr(0, 100), "a.tfm"); }), HasSubstr("line 4"));
}

} // namespace
} // namespace transformfit::test
