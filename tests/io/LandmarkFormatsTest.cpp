#include "Parsing.h"

#include "io/Files.h"

namespace transformfit::test {
namespace {

using testing::IsEmpty;

Landmarks sample(const std::string& name, const LandmarkOptions& options = {}) {
  return read(readFile(CORPUS_FOLDER "/" + name), name.c_str(), options);
}

TEST(Slicer, AFileWithoutAVersionIsInRas) {
  for (const std::string header : {"# columns = label,x,y,z,sel,vis\n", ""}) {
    const Landmarks old = read(header + "A,1,2,3,1,1\n", "a.fcsv");
    EXPECT_EQ(old.points, (Points{{-1, -2, 3}}));
    EXPECT_EQ(old.labels, Texts{"A"});
    EXPECT_THAT(old.summary(), HasSubstr("system LPS, from the file's RAS"));
  }
}

TEST(Slicer, AStrayReturnDoesNotEndTheRow) {
  EXPECT_EQ(read("# CoordinateSystem = LPS\na,1,2,3,0,0,0,1,1,1,1,A,,\r,2,0\n", "a.fcsv").points,
            (Points{{1, 2, 3}}));
}

TEST(Slicer, Tables) {
  EXPECT_EQ(sample("slicer-table.csv").points, (Points{{-1, -2, 3}, missing}));
  EXPECT_EQ(read("label\tl\tp\ts\nA\t1\t2\t3\n", "a.tsv").points, (Points{{1, 2, 3}}));
  EXPECT_EQ(sample("slicer-table.csv", {{"r", "a", "s"}}).points, (Points{{1, 2, 3}, missing}));
}

TEST(Slicer, TablesThatWereEdited) {
  for (const char* text :
       {"label, r, a, s\nA, 1.5, 2, 3\n", "Patient 7\n\nLabel,R,A,S\nA,1.5,2,3\n",
        "sep=;\nlabel;r;a;s\nA;1,5;2;3\n"}) {
    EXPECT_EQ(read(text).points, (Points{{-1.5, -2, 3}})) << text;
  }
}

TEST(Slicer, UnitsAndNaN) {
  const Landmarks json = read(
      R"({"markups": [{"coordinateUnits": ["um", "UCUM", "micrometer"], "measurements": [{"value": NaN}],
      "controlPoints": [{"label": "NaN \" NaN", "position": [1, 2, 3]}, {"position": [NaN, 0, 0]}]}]})",
      "a.mrk.json");
  EXPECT_EQ(json.points, (Points{{1, 2, 3}, missing}));
  EXPECT_EQ(json.labels[0], "NaN \" NaN");
  EXPECT_EQ(json.unit, "um");
}

TEST(Survey, Headers) {
  EXPECT_EQ(sample("survey.csv").labels, Texts{"1"});
  EXPECT_EQ(read("site,lon,lat,P\nOslo,10.7,59.9,1013\n").labels, Texts{"Oslo"});
  EXPECT_THAT(sample("survey.csv").summary(), HasSubstr("Axis order y, x, z"));
  for (const std::string header :
       {"P,N,E,Z,D", "Name,Northing,Easting,H,Code", "Pt,N (m),E (m),RL,Code",
        "Name,Northing,Easting,Ortho Height,Code"}) {
    const Landmarks list = read(header + "\n1,5000.1,1000.2,10.5,CP\n");
    EXPECT_EQ(list.points, (Points{{1000.2, 5000.1, 10.5}})) << header;
    EXPECT_THAT(list.warnings, IsEmpty()) << header;
  }
  for (const std::string header : {"Easting,Northing,Kote", "x,y,h"}) {
    const Landmarks flat = read(header + "\n1,2,3.5\n");
    EXPECT_EQ(flat.points, (Points{{1, 2, 0}}));
    EXPECT_THAT(flat.warnings,
                ElementsAre(AllOf(HasSubstr("height"), HasSubstr("CoordinateColumns"))));
  }
}

TEST(Survey, WithoutAHeader) {
  const std::string list = "1,5000.1,1000.2,10.5,CP\n2,5001.5,1002.5,11.5,TREE\n";
  EXPECT_THAT(read(list).warnings, ElementsAre(HasSubstr("AxisOrder")));
  LandmarkOptions options;
  options.axisOrder = AxisOrder::PNEZD;
  EXPECT_EQ(read(list, "a.txt", options).points[0], Vector3(1000.2, 5000.1, 10.5));
  options.axisOrder = AxisOrder::PENZD;
  EXPECT_EQ(read(list, "a.txt", options).points[0], Vector3(5000.1, 1000.2, 10.5));
  EXPECT_THAT(read(list, "a.txt", options).warnings, IsEmpty());

  const std::string plan = "101,5000.1,1000.2\n102,5100.3,1010.4\n205,5050.5,1200.6\n";
  EXPECT_THAT(read(plan).warnings, ElementsAre(HasSubstr("CoordinateColumns")));
  EXPECT_EQ(read(plan, "a.csv", options).points[2], Vector3(5050.5, 1200.6, 0));
}

TEST(TwoSides, BigWarp) {
  EXPECT_EQ(sample("bigwarp.csv").points, (Points{{1.5, 2, 0}, missing, {6, 7, 0}}));
  EXPECT_EQ(sample("bigwarp.csv", targetSide()).points, (Points{{30, 40, 0}, missing, missing}));
  EXPECT_EQ(sample("bigwarp.csv").targetColumns, (Texts{"fixed_x", "fixed_y"}));
  EXPECT_EQ(read("a,true,1,2,3,4,5,6\n", "a.csv", targetSide()).points, (Points{{4, 5, 6}}));
}

TEST(TwoSides, BigWarpSavedByASpreadsheet) {
  for (const char* text :
       {"a,TRUE,1.5,2,3,4\nb,FALSE,5,6,7,8\n", "a;TRUE;1,5;2;3;4\nb;FALSE;5;6;7;8\n",
        "a\tTrue\t1.5\t2\t3\t4\t\nb\tFalse\t5\t6\t7\t8\t\n"}) {
    EXPECT_EQ(read(text).points, (Points{{1.5, 2, 0}, missing})) << text;
    EXPECT_EQ(read(text, "a.csv", targetSide()).points, (Points{{3, 4, 0}, missing})) << text;
  }
}

TEST(TwoSides, BigWarpColumnsKeepTheirNumberedNames) {
  EXPECT_EQ(read("a,true,1,2,3,4\n", "a.csv", {{"Column 5", "Column 6"}}).points,
            (Points{{3, 4, 0}}));
}

TEST(TwoSides, MniTags) {
  const Landmarks first = sample("two.tag");
  EXPECT_EQ(first.points, (Points{{-1, -2, 3}, {-7, -8, 9}}));
  EXPECT_EQ(first.labels, (Texts{"a; b", ""}));
  EXPECT_THAT(std::get<std::vector<double>>(first.attributes.at(0).values), ElementsAre(-4, -10));
  EXPECT_EQ(sample("two.tag", targetSide()).points, (Points{{-4, -5, 6}, {-10, -11, 12}}));
  EXPECT_THAT(refusal("MNI Tag Point File\nVolumes = 2;\nPoints =\n1 2 3;\n"), HasSubstr("line 4"));
}

TEST(TwoSides, Elastix) {
  EXPECT_EQ(sample("elastix-out.txt").points, (Points{{1.5, 2, 0}}));
  EXPECT_EQ(sample("elastix-out.txt", targetSide()).points, (Points{{3, 4.5, 0}}));
  EXPECT_EQ(sample("elastix-in.txt").points, (Points{{1, 2, 3}, {4, 5, 6}}));
  EXPECT_THAT(read("index\n2\n1 2\n").warnings,
              ElementsAre(HasSubstr("announces"), HasSubstr("indices")));
}

TEST(Fiji, SharesItsExtensionWithQgis) {
  EXPECT_EQ(sample("fiji.points").points, (Points{{1, 2, 3}, missing}));
  EXPECT_EQ(sample("fiji.points").labels, (Texts{"a & b", "c"}));
}

TEST(Pts, BothKindsButNoLaserScan) {
  EXPECT_EQ(sample("editor.pts").points, (Points{{1, 2, 3}, missing}));
  EXPECT_EQ(sample("braces.pts").points, (Points{{1.5, 2, 0}, {3, 4, 0}}));
  EXPECT_TRUE(mayHoldLandmarks("Version 1.0\n1\nS0 1 2 3\n", "a.pts"));
  EXPECT_FALSE(mayHoldLandmarks("2\n1 2 3 0\n4 5 6 0\n", "a.pts"));
}

TEST(Nts, RowsOfSpecimensOrOfPoints) {
  LandmarkOptions second;
  second.specimen = 1;
  EXPECT_EQ(sample("specimens.nts", second).points, (Points{{5, 6, 0}, missing}));
  EXPECT_THAT(sample("specimens.nts", second).description, HasSubstr("second"));
  const Landmarks single = read("1 2B 3 0\na 1 2 3\nb 4 5 6\n", "a.nts");
  EXPECT_EQ(single.points, (Points{{1, 2, 3}, {4, 5, 6}}));
  EXPECT_EQ(single.labels, (Texts{"a", "b"}));
  EXPECT_THAT(refusal("1 1 6 0\n1 2 3 4 5 6\n", "a.nts"), HasSubstr("DIM="));
  EXPECT_THAT(refusal("1 999999999 3 0\n1 2 3\n", "a.nts"), HasSubstr("announces"));
}

TEST(Tps, AFaultStaysInItsSpecimen) {
  const std::string text = "LM=1\n1 2\nSCALE=2\nLM=1\n3 4\nSCALE=NA\nLM=0\nLM=1\n5 6\nSCALE=0\n";
  LandmarkOptions options;
  EXPECT_EQ(read(text, "a.tps").points, (Points{{2, 4, 0}}));
  options.specimen = 1;
  EXPECT_THAT(read(text, "a.tps", options).warnings, ElementsAre(HasSubstr("no SCALE")));
  options.specimen = 2;
  EXPECT_THAT(refusal(text, "a.tps", options), HasSubstr("has no landmarks"));
  options.specimen = 3;
  EXPECT_THAT(refusal(text, "a.tps", options), HasSubstr("line 10"));
}

TEST(Encoding, OtherScriptsWarnUntilItIsSet) {
  for (const auto& [encoding, bytes, label] : std::vector<std::array<std::string, 3>>{
           {"Windows-1251", "\xD2\xEE\xF7\xEA\xE0", "Точка"},
           {"GBK", "\xBF\xD8\xD6\xC6\xB5\xE3", "控制点"},
           {"Shift-JIS", "\x83\x7C\x83\x43\x83\x93\x83\x67", "ポイント"},
           {"EUC-KR", "\xB1\xE2\xC1\xD8\xC1\xA1", "기준점"}}) {
    const std::string text = "label,x,y\n" + bytes + ",1,2\n";
    EXPECT_THAT(read(text).warnings, ElementsAre(HasSubstr("Encoding"))) << encoding;
    LandmarkOptions options;
    options.encoding = encoding;
    EXPECT_EQ(read(text, "a.csv", options).labels, Texts{label});
    options.encoding = "UTF-8";
    EXPECT_THAT(refusal(text, "a.csv", options), HasSubstr("line 2"));
  }
  EXPECT_THAT(read("label,x (\xB5m),y\nGr\xF6\xDFt,1,2\n\xC9mile 5\xB0,3,4\n").warnings, IsEmpty());
}

TEST(Encoding, EachOfTheListIsKnown) {
  for (const auto& [encoding, bytes, label] : std::vector<std::array<std::string, 3>>{
           {"Windows-1250", "\xA3\xF3\x9F", "Łóź"},
           {"Windows-1252", "n\x80", "n€"},
           {"Windows-1253", "\xE1\xF9", "αω"},
           {"Windows-1254", "\xF0\xFD", "ğı"},
           {"Windows-1255", "\xE0\xE1", "\u05D0\u05D1"},
           {"Windows-1256", "\xC7\xC8", "\u0627\u0628"},
           {"Windows-1257", "\xE0\xFE", "ąž"},
           {"Windows-874", "\xA1\xA2", "กข"},
           {"Big5", "\xC2\x49", "點"},
           {"EUC-KR", "\x8C\x63", "똠"}, // only in Microsoft's extension
           {"Shift-JIS", "\x87\x40", "①"}}) {
    LandmarkOptions options;
    options.encoding = encoding;
    EXPECT_EQ(read("label,x,y\n" + bytes + ",1,2\n", "a.csv", options).labels, Texts{label});
  }
}

TEST(Encoding, ALateAccentAndOneAcrossTwoPiecesAreRead) {
  for (const std::size_t padding : {65525, 65526, 200000}) {
    for (const char* name : {"né", "n\xE9"}) {
      const std::string text = "#" + std::string(padding, '-') + "\nid,x,y\n" + name + ",1,2\n";
      EXPECT_EQ(read(text).labels, Texts{"né"}) << padding;
    }
  }
}

TEST(OtherFiles, AreCalledWhatTheyAre) {
  EXPECT_THAT(refusal("\n<!DOCTYPE html>\n<a href=\"", "a.fcsv"), HasSubstr("HTML page"));
  EXPECT_THAT(refusal("\x89HDF\r\n", "a.h5"), HasSubstr("TransformationReader"));
  EXPECT_THAT(refusal(readFile(CORPUS_FOLDER "/affine.mat"), "a.mat"), HasSubstr("ITK"));
}

TEST(Writing, SlicerGetsMillimetres) {
  Landmarks written;
  written.points = {{1, 2, 0.5}};
  written.labels = {"a"};
  for (const auto& [unit, factor] : {std::pair("m", 1000.0), {"cm", 10}, {"in", 25.4}, {"px", 1}}) {
    written.unit = unit;
    const Landmarks back = read(formatSlicerJson(written, CoordinateSystem::LPS), "a.mrk.json");
    EXPECT_EQ(back.points, Points{factor * written.points[0]});
    EXPECT_EQ(back.unit, "mm");
  }
}

TEST(Writing, PointsAndLabelsComeBackUnchanged) {
  Landmarks written;
  written.labels = {"=1+1", "'=a", "'b", "a, \"b\"", "# c",   "",    "007",
                    " d",   "-x",  "@é", "NA",       "Total", "Mean"};
  for (std::size_t i = 0; i < written.labels.size(); ++i) {
    written.points.emplace_back(0.1 * i, 1e-300, 5e6 / 3);
  }
  written.points[5] = Vector3::Constant(notANumber);
  written.unit = "mm";
  Points expected = written.points;
  expected[5] = missing;
  const std::string table = formatLabelledCsv(written);
  EXPECT_THAT(table, HasSubstr("\n\"'=1+1\","));
  for (const Landmarks& back :
       {read(table), read(formatSlicerJson(written, CoordinateSystem::LPS), "a.mrk.json")}) {
    EXPECT_EQ(back.labels, written.labels);
    EXPECT_EQ(back.points, expected);
    EXPECT_EQ(back.unit, "mm");
  }
  written.labels[0] = "two\nlines";
  EXPECT_THAT(errorOf([&] { formatLabelledCsv(written); }), HasSubstr(".mrk.json"));
}

} // namespace
} // namespace transformfit::test
