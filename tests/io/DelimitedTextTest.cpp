#include "Parsing.h"

#include "io/text/Lines.h"

namespace transformfit::test {
namespace {

const Points expected{{1.5, -2.25, 3}, {40, 5.5, 6000.5}};

std::string asUtf16(const std::u16string& text, bool isBigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(isBigEndian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(isBigEndian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

TEST(DelimitedText, EveryFormOfALabelledTableReadsAlike) {
  const std::string quoted = R"("","x","y","z"
"né","1,5","-2,25","3"
"left eye","40","5,5","6000,5")";
  const std::string titled =
      "Skull 3 of 12, x and y in mm,,,\nsize,640,480,\n,,,\nlabel,x,y,z\n,mm,mm,mm\n"
      "né,1.5,-2.25,3\n,,,\n# moved\nleft eye,40,5.5,\"6,000.5\"\n";
  const std::u16string wide = u"label,x,y,z\r\nné,1.5,-2.25,3\r\nleft eye,40,5.5,6000.5\r\n";
  for (const std::string& text : Texts{
           "label,x,y,z\nné,1.5,-2.25,3\nleft eye,40,5.5,6000.5",
           "\xEF\xBB\xBFName, X, Y, Z\r\nné, 1.5, -2.25, 3\r\nleft eye, 40, 5.5, 6000.5\r\n\r\n",
           "label;x;y;z\rn\xE9;1,5;-2,25;3\rleft eye;40;5,5;6.000,5\r",
           "sep=;\nid;X (mm);Y [mm];z_mm;\nné;1,5;\u22122,25;3;\nleft eye;40;5,5;6 000,5;\n;;;;\n",
           "z\tlabel\tx\ty\n3\tné\t1,5\t-2,25\n6000,5\tleft eye\t40\t5,5\n",
           "name  x (mm)  y (mm)  z (mm)\n  né  1.5 -2.25 +3\nleft eye\t4e1 5.5 6.0005D+03\n",
           "né 1,5 -2,25 3\nleft eye 40 5,5 6000,5\n",
           "né , 1.5 , -2.25 , 3\nleft eye , 40 , 5.5 , 6000.5\n", quoted,
           "x y z\n\"né\" 1.5 -2.25 3\n\"left eye\" 40 5.5 6000.5\n", titled,
           "Landmarks of the first scan,,,\nné,1.5,-2.25,3\nleft eye,40,5.5,6000.5\n",
           "# made by a script\n# label,x,y,z\nné,1.5,-2.25,3\nleft eye,40,5.5,6000.5\n",
           "Point,Easting,Northing,Z\nné,1.5,-2.25,3\nleft eye,40,5.5,6000.5\n",
           asUtf16(u"\uFEFF" + wide, false), asUtf16(u"\uFEFF" + wide, true),
           asUtf16(wide, false)}) {
    SCOPED_TRACE(text);
    const Landmarks landmarks = read(text);
    EXPECT_EQ(landmarks.points, expected);
    EXPECT_EQ(landmarks.labels, (Texts{"né", "left eye"}));
    EXPECT_EQ(landmarks.warnings, Texts());
  }
}

TEST(DelimitedText, EveryFormOfBarePointsReadsAlike) {
  for (const char* text :
       {"1.5,-2.25,3\n40,5.5,6000.5\n", "1,5\t\t-2,25\t3\n40\t5,5\t\t\t6000,5\n",
        "Scan 3 of 5 from Monday\n2\n1.5 -2.25 3\n40 5.5 6000.5\n",
        "//X,Y,Z,R\n1.5,-2.25,3,0\n40,5.5,6000.5,0\n", "0,1.5,-2.25,3\n1,40,5.5,6000.5\n",
        "17,1.5,-2.25,3\n4,40,5.5,6000.5\n", "Point #0 1.5 -2.25 3\nPoint #1 40 5.5 6000.5\n",
        "#1,1.5,-2.25,3\n#2,40,5.5,6000.5\n",
        "Normals:0,Points:0,Points:1,Points:2\n9,1.5,-2.25,3\n9,40,5.5,6000.5\n",
        "x,y,z,normal_x,normal_y\n1.5,-2.25,3,0,1\n40,5.5,6000.5,0,1\n"}) {
    SCOPED_TRACE(text);
    EXPECT_EQ(read(text).points, expected);
    EXPECT_EQ(read(text).warnings, Texts());
  }
  EXPECT_EQ(read("1.5 -2.25 3 255 0 0\n40 5.5 6000.5 0 255 0\n", "a.xyz").points, expected);
  EXPECT_EQ(read("1,2\n3,4\n").points, (Points{{1, 2, 0}, {3, 4, 0}}));
}

TEST(DelimitedText, AMissingValueKeepsItsPlace) {
  for (const std::string row : {"4.5,,6.5", "NA,NA,NA", "#N/A,1,2", "nan,1,2", ",,"}) {
    const Landmarks middle = read("x,y,z\n1,2,3\n" + row + "\n7,8,9\n");
    EXPECT_EQ(middle.points, (Points{{1, 2, 3}, missing, {7, 8, 9}})) << row;
    EXPECT_THAT(middle.warnings, ElementsAre(HasSubstr("line 3")));
  }
  EXPECT_EQ(read("NA,NA,NA\n7,8,9\n").points, (Points{missing, {7, 8, 9}}));
  EXPECT_EQ(read("A,,,\nB,7,8,9\n").points, (Points{missing, {7, 8, 9}}));
  EXPECT_EQ(read("1\t2\t3\n\t5\t6\n").points, (Points{{1, 2, 3}, missing}));
}

TEST(DelimitedText, OtherColumnsAndLabelsStayWhatTheyAre) {
  const Landmarks landmarks =
      read("label,x,y,w,note,w\n007,1,2,0.5,\"a, \"\"b\"\"\nc\",1\n=1+1,3,4,NA,5,2\n");
  EXPECT_EQ(landmarks.labels, (Texts{"007", "=1+1"}));
  ASSERT_EQ(landmarks.attributes.size(), 3);
  EXPECT_THAT(std::get<0>(landmarks.attributes[0].values), ElementsAre(0.5, testing::IsNan()));
  EXPECT_EQ(std::get<1>(landmarks.attributes[1].values), (Texts{"a, \"b\"\nc", "5"}));
  EXPECT_EQ(landmarks.attributes[2].name, "w (6)");
}

TEST(DelimitedText, UnitsAndTotalsMakeNoPoints) {
  const Landmarks landmarks = read("name,x,y\n,-,-\nné,1,2\nné,3,4\nTotal,4,6\n");
  EXPECT_EQ(landmarks.labels, (Texts{"né", "né"}));
  EXPECT_THAT(landmarks.warnings, ElementsAre(HasSubstr("line 5")));
}

TEST(DelimitedText, PointSetPicksASide) {
  for (const std::string header : {"x,y,target_x,target_y", "indepV1,indepV2,depV1,depV2",
                                   "Source X,Source Y,Target X,Target Y"}) {
    EXPECT_EQ(read(header + "\n1,2,3,4\n").points, (Points{{1, 2, 0}}));
    EXPECT_EQ(read(header + "\n1,2,3,4\n", "a.csv", targetSide()).points, (Points{{3, 4, 0}}));
  }
}

TEST(DelimitedText, AmbiguityIsNeverSilent) {
  for (const char* text :
       {"a_x,a_y,b_x,b_y,c_x,c_y\n1,2,3,4,5,6\n", "x,y,x\n1,2,3\n", "1.5,2,3,4\n",
        "1,2.5,3.5\n2,4.5,5.5\n3,6.5,7.5\n", "1,5,2,5,3,5\n4,5,5,5,6,5\n"}) {
    EXPECT_THAT(refusal(text), AllOf(HasSubstr("line 1"), HasSubstr("CoordinateColumns"))) << text;
  }
  EXPECT_THAT(read("t,u,v\n5,2,3\n").warnings, ElementsAre(HasSubstr("CoordinateColumns")));

  const std::string thousands = "x\ty\n1,234\t17\n";
  EXPECT_THAT(refusal(thousands), AllOf(HasSubstr("line 2"), HasSubstr("DecimalMark")));
  LandmarkOptions options;
  options.decimalMark = DecimalMark::Point;
  EXPECT_EQ(read(thousands, "a.csv", options).points, (Points{{1234, 17, 0}}));
}

TEST(DelimitedText, BadFilesNameTheLineAndTheCause) {
  using namespace std::string_literals;
  for (const auto& [text, line, cause] : std::vector<std::tuple<std::string, int, std::string>>{
           {"", 1, "holds a point"},
           {"x,y\n1,2\n3,4o\n", 3, "\"4o\""},
           {"1,2o,3\n4,5,6\n7,8,9\n", 1, "\"2o\""},
           {"x,y\n1,2\n1e999,4\n", 3, "finite"},
           {"x,y,z\n1,2,3\n4,5\n", 3, "ends before"},
           {"x,y\n1,5,2,5\n", 2, "4 cells"},
           {"x y z\n1 2 3\n4 6\n", 3, "2 cells"},
           {"x;y\n1.5;2.5\n3,5;4\n", 3, "decimal mark"},
           {"n,x,y\na,1,2\n\"b,3,4\nc,5,6\n", 3, "never closed"},
           {"\xEF\xBB\xBFné,1,2\nn\xE9,3,4\n", 2, "not UTF-8"},
           {"AB\3\4\n\0\0\1\2\0"s, 2, "binary"},
           {"\xFF\xFE"
            "1\0\n\0"
            "2"s,
            2, "cut off"},
           {"1,2\n" + std::string(20000, ','), 2, "10,000 columns"},
           {"1,2\n" + std::string(lineLengthLimit + 1, '7'), 2, "1 MiB"}}) {
    EXPECT_THAT(refusal(text),
                AllOf(HasSubstr("line " + std::to_string(line) + ":"), HasSubstr(cause)));
  }
}

} // namespace
} // namespace transformfit::test
