#include "Parsing.h"

#include "io/Files.h"
#include "io/formats/Splitting.h"

namespace transformfit::test {
namespace {

std::string corpusFile(const std::string& name) {
  return readFile(CORPUS_FOLDER "/" + name);
}

LandmarkOptions ofSpecimen(int specimen) {
  LandmarkOptions options;
  options.specimen = specimen;
  return options;
}

LandmarkOptions ofAllSpecimens() {
  LandmarkOptions options;
  options.readsAllSpecimens = true;
  return options;
}

TEST(LongTables, AreSplitOnlyIfAsked) {
  for (const char* table : {"specimen,landmark,x,y\n007,a,1,2\n7,a,5,6\n007,b,3,4\n7,b,7,8\n",
                            "Subject ID;landmark;x;y\n007;a;1;2\n;b;3;4\n7;a;5;6\n;b;7;8\n"}) {
    EXPECT_EQ(read(table).points.size(), 4U);
    EXPECT_THAT(read(table).summary(), HasSubstr("AllSpecimens"));
    EXPECT_EQ(read(table, "a.csv", ofSpecimen(0)).points, (Points{{1, 2, 0}, {3, 4, 0}}));
    EXPECT_EQ(read(table, "a.csv", ofSpecimen(1)).points, (Points{{5, 6, 0}, {7, 8, 0}}));
    EXPECT_THAT(refusal(table, "a.csv", ofSpecimen(2)), HasSubstr("from 0 to 1"));
    const Landmarks all = read(table, "a.csv", ofAllSpecimens());
    ASSERT_EQ(all.further.size(), 1U);
    EXPECT_EQ((Texts{all.name, all.further[0].name}), (Texts{"007", "7"}));
    EXPECT_EQ(all.further[0].labels, (Texts{"a", "b"}));
  }
  EXPECT_THAT(refusal("x,y\n1,2\n", "a.csv", ofSpecimen(1)), HasSubstr("has 1 specimen"));
}

TEST(LongTables, SpecimenColumnSettlesIt) {
  const std::string table = "skull,x,y\na,1,2\nb,3,\nb,5,6\n";
  LandmarkOptions options = ofSpecimen(1);
  options.specimenColumn = "Skull";
  const Landmarks second = read(table, "a.csv", options);
  EXPECT_EQ(second.points, (Points{missing, {5, 6, 0}}));
  EXPECT_THAT(second.warnings, ElementsAre(HasSubstr("line 3")));
  options.specimenColumn = "jaw";
  EXPECT_THAT(refusal(table, "a.csv", options),
              AllOf(HasSubstr("SpecimenColumn"), HasSubstr("\"skull\"")));
}

TEST(LongTables, TimeStepsKeepAHiddenMarkersPlace) {
  LandmarkOptions options = ofAllSpecimens();
  options.timeColumn = "time";
  const Landmarks all = parseLandmarks(corpusFile("long.csv"), "a.csv", options);
  EXPECT_THAT(timeStepsOf(all), ElementsAre(0, 0.5));
  EXPECT_EQ(atTimeStep(all, 0).further.at(0).points, (Points{{7, 8, 0}, {9, 10, 0}}));
  const Landmarks later = atTimeStep(all, 0.5);
  EXPECT_EQ(later.labels, (Texts{"p", "q"}));
  EXPECT_TRUE(later.points.at(0).array().isNaN().all());
  EXPECT_EQ(later.points.at(1), Vector3(5, 6, 0));
  EXPECT_TRUE(later.further.at(0).points.empty());
  EXPECT_THAT(refusal("time,x,y\nnoon,1,2\n", "a.csv", options), HasSubstr("line 2"));
  EXPECT_THAT(refusal("LM=1\n1 2\n", "a.tps", options), HasSubstr("TimeColumn"));
}

TEST(WideTables, HaveASpecimenInEachRow) {
  const std::string table = corpusFile("wide.csv");
  EXPECT_EQ(read(table).points, (Points{{1, 2, 0}, {3, 4, 0}, {5, 6, 0}}));
  EXPECT_EQ(read(table).labels, (Texts{"1", "2", "3"}));
  EXPECT_EQ(read(table, "a.csv", ofSpecimen(1)).points, (Points{{7, 8, 0}, missing, {11, 12, 0}}));
  EXPECT_EQ(read(table, "a.csv", ofAllSpecimens()).further.at(0).name, "second");
  const Landmarks named =
      read("Nose_x,Nose_y,ear_x,ear_y,tail_x,tail_y\n1,2,3,4,5,6\n", "a.csv", ofSpecimen(0));
  EXPECT_EQ(named.labels, (Texts{"Nose", "ear", "tail"}));
}

TEST(Trc, HasATimeStepForEachFrameHoweverItWasSaved) {
  for (const char delimiter : {'\t', ',', ';', ' '}) {
    std::string text = corpusFile("two.trc");
    std::replace(text.begin(), text.end(), '\t', delimiter);
    std::replace(text.begin(), text.end(), '.', delimiter == ';' ? ',' : '.');
    text.insert(text.size() - 1, delimiter == ' ' ? " NaN NaN NaN" : "");
    const Landmarks first = read(text, "a.trc");
    EXPECT_THAT(timeStepsOf(first), ElementsAre(0, 0.02));
    EXPECT_EQ(first.points, (Points{{1, 2, 3}, {4, 5, 6}}));
    EXPECT_EQ(first.labels, (Texts{"knee", "toe"}));
    EXPECT_EQ(first.unit, "mm");
    EXPECT_EQ(atTimeStep(first, 0.02).points.at(0), Vector3(7, 8, 9));
    EXPECT_FALSE(atTimeStep(first, 0.02).points.at(1).allFinite());
  }
  EXPECT_THAT(refusal("PathFileType\t4\n1\t2\n", "a.trc"), HasSubstr("Frame#"));
  EXPECT_THAT(refusal("PathFileType\t4\nUnits\nmm\nFrame#\tTime\t" + std::string(300, 'a') +
                          "\n\t\tX1\n1\t0\t1\t2\t3\n",
                      "a.trc"),
              HasSubstr("limit of 256 bytes"));
}

TEST(Tps, CurvesAreReadIfAskedOrAlone) {
  const std::string curve = "CURVES=1\nPOINTS=2\n3 4\n5 6\nSCALE=2\n";
  EXPECT_EQ(read("LM=0\n" + curve).points, (Points{{6, 8, 0}, {10, 12, 0}}));
  EXPECT_THAT(read("LM=1\n1 2\n" + curve).summary(), HasSubstr("IncludeCurves"));
  LandmarkOptions options;
  options.includesCurves = true;
  EXPECT_EQ(read("LM=1\n1 2\n" + curve, "a.tps", options).points,
            (Points{{2, 4, 0}, {6, 8, 0}, {10, 12, 0}}));
}

TEST(OpenDroneMap, TheProjectionMayHaveAnyName) {
  EXPECT_EQ(read("PUWG1992\n10 20 30 1 2 a.JPG\n10 20 30 3 4 b.JPG\n", "gcp_list.txt").points,
            (Points{{10, 20, 30}}));
}

TEST(Elastix, TomlAndFilesWithoutTheirDimension) {
  const std::string classic = "(Transform \"EulerTransform\")\n(TransformParameters 0 3 4)\n"
                              "(CenterOfRotationPoint 1.5 2)\n";
  const auto stated = parseMatrix(classic + "(FixedImageDimension 2)\n", "a.txt", {}).matrix;
  EXPECT_EQ(stated(0, stated.cols() - 1), -3);
  EXPECT_EQ(parseMatrix(classic, "a.txt", {}).matrix, stated);
  EXPECT_EQ(parseMatrix(corpusFile("elastix.toml"), "a.toml", {}).matrix, stated);
}

} // namespace
} // namespace transformfit::test
