#include "Parsing.h"
#include "Workbooks.h"

#include "io/Files.h"

#include <Eigen/Geometry>

// The files of morphometrics, imaging, mapping and office programs.
namespace transformfit::test {
namespace {

std::string bytesOf(const std::string& name) {
  return readFile(CORPUS_FOLDER "/" + name);
}

Landmarks pointsIn(const char* name, int specimen = 0) {
  LandmarkOptions options;
  options.specimen = specimen;
  return read(bytesOf(name), name, options);
}

Eigen::MatrixXd transformIn(const std::string& name, const MatrixOptions& options = {}) {
  return parseMatrix(bytesOf(name), name, options).matrix;
}

const Eigen::Matrix4d turnAndShift{{0, -1, 0, 10}, {1, 0, 0, 20}, {0, 0, 1, 30}, {0, 0, 0, 1}};

TEST(Morphometrics, NtsUnderAnyNameAndWithoutItsDimension) {
  LandmarkOptions second;
  second.specimen = 1;
  for (const char* name : {"a.dta", "a.txt"}) {
    const std::string text =
        "1 2L 6 1 9999 Dim=3\n\nfirst skull\nb\n\n1 2 3\n4 5 6\n\n7 8 9\n9999 9999 9999\n";
    EXPECT_EQ(read(text, name).points, (Points{{1, 2, 3}, {4, 5, 6}}));
    EXPECT_EQ(read(text, name, second).points, (Points{{7, 8, 9}, missing}));
  }
  EXPECT_EQ(read("1 2B 6 0\na\n1 2\n3 4\n5 7\nb\n1 3\n3 5\n5 8\n", "a.nts", second).points,
            (Points{{1, 3, 0}, {3, 5, 0}, {5, 8, 0}}));
  const std::string onOneLine = "1 2 6 0\n1 2 3 4 5 6\n7 8 9 10 11 12\n";
  EXPECT_THAT(refusal(onOneLine, "a.nts"), HasSubstr("CoordinateColumns"));
  second.coordinateColumns = {"x, y, z"};
  EXPECT_EQ(read(onOneLine, "a.nts", second).points, (Points{{7, 8, 9}, {10, 11, 12}}));
}

TEST(Morphometrics, TpsWithANameAndThreeValues) {
  const Landmarks landmarks = read("lm=2 skull 4\n1 2 3\n4 5 6\n", "a.txt");
  EXPECT_EQ(landmarks.points, (Points{{1, 2, 3}, {4, 5, 6}}));
  EXPECT_THAT(landmarks.description, HasSubstr("skull 4"));
}

TEST(Morphometrics, Morphologika) {
  EXPECT_EQ(pointsIn("morphologika.txt").points, (Points{{1, 2, 3}, {4, 5, 6}}));
  EXPECT_EQ(pointsIn("morphologika.txt", 1).points, (Points{{7, 8, 9}, missing}));
  EXPECT_THAT(pointsIn("morphologika.txt", 1).description, HasSubstr("female skull"));
  const std::string whole = bytesOf("morphologika.txt");
  EXPECT_THAT(refusal(whole.substr(0, whole.find("7 8"))), HasSubstr("saved whole"));
}

TEST(Amira, TextAndBothByteOrders) {
  for (const char* name : {"two.landmarkAscii", "little.landmarkBin", "big.landmarkBin"}) {
    EXPECT_EQ(pointsIn(name).points, (Points{{1.5, 2, 3}, {4, 5, 6}})) << name;
    const std::string whole = bytesOf(name);
    EXPECT_THAT(refusal(whole.substr(0, whole.size() - 9)), HasSubstr("saved whole")) << name;
  }
  EXPECT_EQ(read(bytesOf("two.landmarkAscii"), "a.am", targetSide()).points,
            (Points{{7, 8, 9}, {10, 11, 12}}));
  EXPECT_EQ(pointsIn("two.landmarkAscii").unit, "um");
  const std::string image = "# AmiraMesh 3D ASCII 2.0\ndefine Lattice 2 2 2\n@1\n1 2 3\n";
  EXPECT_THAT(refusal(image, "a.am"), HasSubstr("no landmark set"));
  EXPECT_FALSE(mayHoldLandmarks(image, "a.am"));
}

TEST(Mitk, EachTimeStepWithItsGeometry) {
  EXPECT_EQ(pointsIn("moved.mps").points, (Points{{1.5, 2, 3}, {4, 5, 6}}));
  EXPECT_EQ(pointsIn("moved.mps").labels, (Texts{"0", "2"}));
  EXPECT_EQ(pointsIn("moved.mps", 1).points, (Points{{8, 1, 3}}));
  EXPECT_EQ(pointsIn("moved.mps").anatomicalSystem, CoordinateSystem::LPS);
}

TEST(OpenDroneMap, EachGroundPointOnce) {
  const Landmarks landmarks = pointsIn("gcp_list.txt");
  EXPECT_EQ(landmarks.points, (Points{{500010.5, 5200020.25, 410}, {500110.5, 5200020.25, 411}}));
  EXPECT_EQ(landmarks.labels, (Texts{"north", "east"}));
  EXPECT_THAT(landmarks.summary(), HasSubstr("+zone=32"));
}

// XlsxWriter 3 made both workbooks.
TEST(Workbook, CellsOfEveryKindAndEachVisibleSheet) {
  const Landmarks skull = pointsIn("two-sheets.xlsx");
  EXPECT_EQ(skull.points, (Points{{1.5, -2.25, 3}, {0.3, 3, 6e-7}, missing}));
  EXPECT_EQ(skull.labels, (Texts{"left eye", "a, \"b\" & é", "gone"}));
  EXPECT_EQ(skull.unit, "mm");
  EXPECT_THAT(skull.warnings, ElementsAre(HasSubstr("line 6")));
  EXPECT_EQ(pointsIn("two-sheets.xlsx", 1).points, (Points{{1, 2, 0}, missing, {3, 4, 0}}));
  EXPECT_THAT(errorOf([] { pointsIn("two-sheets.xlsx", 2); }), HasSubstr("from 0 to 1"));
  EXPECT_EQ(pointsIn("inline-zip64.xlsx").points, (Points{{1, 2.5, 0}, {3, 4, 0}}));
}

TEST(Workbook, PrefixesAndCellsWithoutTheirPlace) {
  const Landmarks landmarks = read(asWorkbook(bytesOf("sheet.xml")));
  EXPECT_EQ(landmarks.points, (Points{{1.5, 2, 0}}));
  EXPECT_EQ(landmarks.labels, Texts{"name"});
}

TEST(Workbook, DamageAndTheLimit) {
  EXPECT_THAT(
      refusal(asWorkbook(R"(<row r="1000000"><c><v>1</v></c><c r="KFD1"><v>1</v></c></row>)")),
      HasSubstr("256 MiB"));
  const std::string whole = bytesOf("two-sheets.xlsx");
  const std::string part = "xl/worksheets/sheet1.xml";
  EXPECT_THAT(refusal(whole.substr(0, whole.size() / 2)), HasSubstr("cut off"));
  std::string changed = whole;
  changed[whole.find(part) + part.size() + 100] ^= 1;
  EXPECT_THAT(refusal(changed), HasSubstr("damaged"));
  changed = whole;
  changed[whole.rfind(part) - 19] = 0x10; // the highest byte of its size in the directory
  EXPECT_THAT(refusal(changed), HasSubstr("256 MiB"));
}

TEST(MeshLab, AMatrixForEachMesh) {
  for (const char* name : {"scene.aln", "scene.mlp"}) {
    EXPECT_EQ(transformIn(name, {CoordinateSystem::LPS, 0}), Eigen::Matrix4d::Identity());
    EXPECT_EQ(transformIn(name, {CoordinateSystem::LPS, 1}), turnAndShift);
    EXPECT_THAT(errorOf([&] {
                  transformIn(name, {CoordinateSystem::LPS, 2});
                }),
                HasSubstr(R"(TransformIndex to 0 for "front.ply", 1 for "my side.ply")"));
    const FitTable all = parseMatrix(bytesOf(name), name, {}).table.value_or(FitTable());
    EXPECT_THAT(all.columns.at(0).texts, ElementsAre("front.ply", "my side.ply"));
    EXPECT_THAT(all.find("M24")->numbers, ElementsAre(0, 20));
  }
}

TEST(FreeSurfer, BetweenVoxelsOrScanners) {
  // The source's middle voxel (5, 10, 15) is at its cras. It goes to the target's (0, 25, 45). One
  // voxel further along the second axis is 2 mm lower, and goes to (-1, 25, 45).
  const Eigen::MatrixXd matrix = transformIn("voxels.lta", {CoordinateSystem::RAS});
  EXPECT_EQ(matrix * Vector4(1, 2, 3, 1), Vector4(-50, -25, -15, 1));
  EXPECT_EQ(matrix * Vector4(1, 2, 1, 1), Vector4(-51, -25, -15, 1));
  EXPECT_EQ(transformIn("voxels.lta") * Vector4(-1, -2, 3, 1), Vector4(50, 25, -15, 1));
  std::string text = bytesOf("voxels.lta");
  EXPECT_THAT(errorOf([&] { parseMatrix(text.substr(0, text.rfind("zras")), "a.lta", {}); }),
              HasSubstr("lacks the geometry"));
  text[text.find("0 # LINEAR")] = '1';
  EXPECT_EQ(parseMatrix(text, "a.lta", {CoordinateSystem::RAS}).matrix, turnAndShift);
}

// Each case is a parameter file, and in a comment where transformix 5.0.1 sends four points.
TEST(Elastix, UndoesWhatTransformixDoes) {
  const std::string all = bytesOf("../elastix-cases.txt");
  int count = 0;
  for (std::size_t start = 0; start < all.size(); ++count) {
    const std::size_t end = all.find('\n', all.find("//", start)) + 1;
    const std::string text = all.substr(start, end - start);
    start = end;
    const Eigen::MatrixXd matrix = parseMatrix(text, "a.txt", {}).matrix;
    const int dimension = static_cast<int>(matrix.rows()) - 1;
    const auto words = splitWords(std::string_view(text).substr(text.rfind(':') + 1), " \n");
    for (int point = 0; point < 4; ++point) {
      Eigen::VectorXd moving = Eigen::VectorXd::Ones(dimension + 1);
      Eigen::VectorXd fixed = moving;
      for (int axis = 0; axis < dimension; ++axis) {
        moving[axis] = requireNumber(words.at(point * dimension + axis), 0);
        fixed[axis] = axis == point ? 10 : 0;
      }
      EXPECT_LT((matrix * moving - fixed).norm(), 2e-6) << text; // It prints six decimals.
    }
  }
  EXPECT_EQ(count, 7);
}

TEST(Elastix, ASimilarityIsThatOfItk) {
  EXPECT_EQ(
      parseMatrix("(TransformParameters 1.3 0.4 1 -2)\n(CenterOfRotationPoint 5 -7)\n"
                  "(FixedImageDimension 2)\n(Transform \"SimilarityTransform\")\n",
                  "a.txt", {})
          .matrix,
      parseMatrix("#Insight Transform File V1.0\nTransform: Similarity2DTransform_double_2_2\n"
                  "Parameters: 1.3 0.4 1 -2\nFixedParameters: 5 -7\n",
                  "a.txt", {})
          .matrix);
}

TEST(PlainMatrix, AsNumPyAndPythonPrintIt) {
  EXPECT_EQ(transformIn("numpy.txt"), turnAndShift);
  for (const char* text :
       {"[[ 0. -1.  0. 10.]\n [ 1.  0.  0. 20.]\n [ 0.  0.  1.\n 3.0e+01]\n [ 0.  0.  0.  1.]]",
        "# from a script\nT = [[0,-1,0,10],[1,0,0,20],[0,0,1,30],[0,0,0,1]]\n"}) {
    EXPECT_EQ(parseMatrix(text, "a.txt", {}).matrix, turnAndShift) << text;
  }
}

TEST(WorldFile, UnderEachOfItsNames) {
  for (const char* name : {"a.tifw", "a.pngw", "a.jpgw", "a.gfw", "a.J2W", "a.bpw", "a.sdw"}) {
    EXPECT_EQ(parseMatrix("2\n0\n0\n-2\n10\n20\n", name, {}).matrix,
              (Matrix3{{2, 0, 10}, {0, -2, 20}, {0, 0, 1}}));
  }
}

TEST(OtherFiles, AreCalledWhatTheySeem) {
  for (const auto& [text, kind] : std::vector<std::pair<std::string, std::string>>{
           {bytesOf("elastix-euler.txt"), "TransformationReader"},
           {bytesOf("voxels.lta"), "FreeSurfer"},
           {bytesOf("scene.mlp"), "MeshLab project"},
           {"<?xml version=\"1.0\"?>\n<a><b c=\"1\"/></a>", "XML"},
           {R"({"points": {"a": true}})", "JSON"},
           {"<stata_dta><header>", "Stata"},
           {"\xD0\xCF\x11\xE0", ".xls"}}) {
    EXPECT_THAT(refusal(text, "a.txt"), AllOf(HasSubstr("seems to be"), HasSubstr(kind)));
  }
  for (const char* name :
       {"morphologika.txt", "moved.mps", "two-sheets.xlsx", "little.landmarkBin"}) {
    EXPECT_THAT(errorOf([&] { transformIn(name); }), HasSubstr("LandmarkReader")) << name;
  }
}

TEST(OtherFiles, TooLargeForMemory) {
  EXPECT_THAT(errorOf([] { withFileName("a.csv", []() -> Warnings { throw std::bad_alloc(); }); }),
              AllOf(HasSubstr("a.csv"), HasSubstr("too large")));
}

} // namespace
} // namespace transformfit::test
