#include "Parsing.h"
#include "Workbooks.h"

#include "io/text/Lines.h"

namespace transformfit::test {
namespace {

/// Cells are split at bars. A number is stored as one, TRUE and FALSE as flags, @ and a count of
/// days as a date, = as a formula with that value, and the rest as text.
std::string sheetOf(std::string_view rows, const std::string& settings = "") {
  std::string xml = R"(<numFmts><numFmt numFmtId="164" formatCode="0.000&quot; mm&quot;"/>)"
                    R"(<numFmt numFmtId="165" formatCode="[$-407]dd\.\ mmm"/></numFmts>)"
                    R"(<cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>)";
  for (Lines lines(rows); lines.next();) {
    xml += "<row>";
    const std::string row = std::string(lines.text()) + "|";
    for (std::size_t start = 0; start < row.size(); start = row.find('|', start) + 1) {
      const std::string cell = row.substr(start, row.find('|', start) - start);
      if (cell == "TRUE" || cell == "FALSE") {
        xml += cell == "TRUE" ? R"(<c t="b"><v>1</v></c>)" : R"(<c t="b"><v>0</v></c>)";
      } else if (startsWith(cell, "@") || startsWith(cell, "=")) {
        xml.append(cell[0] == '@' ? R"(<c s="1"><v>)" : "<c><f>A1</f><v>");
        xml.append(cell, 1).append("</v></c>");
      } else {
        xml.append(parseDouble(cell) ? "<c><v>" : R"(<c t="str"><v>)").append(cell + "</v></c>");
      }
    }
    xml += "</row>";
  }
  return asWorkbook(xml, settings);
}

TEST(Sheets, GiveThePointsOfTheSameTableAsText) {
  const Points expected{{1.234, 2.345, 0}, {4.5, 5.25, 0}};
  for (const std::string rows :
       {"x|y\n1.234|2.345\n4.5|5.25\n", "1.234|2.345|TRUE\n4.5|5.25|FALSE\n",
        "name|x|y\na|1.234|2.345\n# b|7|8\nc|4.5|5.25\n",
        "a|TRUE|1.234|2.345|7|8\nb|TRUE|4.5|5.25|9|1\n",
        "x|y|note\n1.234|2.345|from 2023 12 31 run 1400\n4.5|5.25|from 2024 11 30 run 1500\n",
        "Title||\n||\nid|x|y\np|1.234|2.345\nq|4.5|5.25\nAverage|2.8|3.8\nSD|2|2\n",
        "|Nominal||Measured|\nid|X|Y|X|Y\np|0|0|1.234|2.345\nq|1|1|4.5|5.25\n",
        "|Nominal|Nominal|Actual|Actual\nid|X|Y|X|Y\np|0|0|1.234|2.345\nq|1|1|4.5|5.25\n"}) {
    std::string text = rows;
    std::replace(text.begin(), text.end(), '|', ',');
    const Landmarks ofSheet = read(sheetOf(rows));
    EXPECT_EQ(ofSheet.points, expected) << rows;
    EXPECT_EQ(read(text).points, expected) << rows;
    EXPECT_EQ(ofSheet.labels, read(text).labels) << rows;
    EXPECT_EQ(ofSheet.warnings, read(text).warnings) << rows;
  }
}

TEST(Sheets, OnlyTextIsGuessedAt) {
  EXPECT_EQ(read(sheetOf("x|y\n1,5|2.125\n4.125|5\n")).points,
            (Points{{1.5, 2.125, 0}, {4.125, 5, 0}}));
  EXPECT_EQ(read(sheetOf("x|y|frames\n1|2|100;101;102;103\n")).points, (Points{{1, 2, 0}}));
  EXPECT_EQ(read(sheetOf("name|x|y\na_x000D_b_x005F_x0041_|1|2\n")).labels, Texts{"a b_x0041_"});
}

TEST(Sheets, ADateIsNoCoordinate) {
  const Landmarks dated = read(sheetOf("@45296|1.5|2\n@45297|3|4.5\n"));
  EXPECT_EQ(dated.points, (Points{{1.5, 2, 0}, {3, 4.5, 0}}));
  EXPECT_EQ(dated.labels, (Texts{"2024-01-05", "2024-01-06"}));
  const Landmarks spoilt = read(sheetOf("x|y\n1|2\n@45424|4\n5|6\n"));
  EXPECT_EQ(spoilt.points, (Points{{1, 2, 0}, missing, {5, 6, 0}}));
  EXPECT_THAT(spoilt.warnings.at(0), AllOf(HasSubstr("date"), HasSubstr("A3")));
}

// The expected dates are those of Python's datetime.
TEST(Sheets, DatesCoverTheWholeCalendar) {
  const char* rows = "@61|1|2\n@25568.75|2|3\n@36585|3|5\n@73110|4|7\n@0.52425926|5|1\n@1e9|6|2\n";
  EXPECT_EQ(read(sheetOf(rows)).labels, (Texts{"1900-03-01", "1969-12-31 18:00:00", "2000-02-29",
                                               "2100-03-01", "12:34:56", "9999-12-31"}));
}

TEST(Sheets, FormulasNeedTheirValues) {
  const std::string awaits = R"(<calcPr fullCalcOnLoad="1"/>)";
  EXPECT_THAT(refusal(sheetOf("x|y|z\n1|2|=0\n", awaits)), HasSubstr("save it once"));
  EXPECT_THAT(refusal(sheetOf("x|y|z\n1|2|=\n")), HasSubstr("save it once"));
  EXPECT_EQ(read(sheetOf("x|y|z\n1|2|=0\n")).points, (Points{{1, 2, 0}}));
  EXPECT_EQ(read(sheetOf("x|y|z\n1|2|=3\n", awaits)).points, (Points{{1, 2, 3}}));
}

TEST(Columns, StrainsAreNoSideAndEachSetHasItsOwnHeight) {
  const Landmarks strained = read("id;x;y;z;epsilon_x;epsilon_y;mises_strain\n1;1;2;3;4;5;6\n");
  EXPECT_EQ(strained.points, (Points{{1, 2, 3}}));
  EXPECT_TRUE(strained.targetColumns.empty() && strained.warnings.empty());
  const Landmarks surveyed = read("lat;long;elev;;;x;y;elev\n47.1;8.2;400;;;10;20;30\n");
  EXPECT_EQ(surveyed.points, (Points{{10, 20, 30}}));
  EXPECT_TRUE(surveyed.warnings.empty());
}

} // namespace
} // namespace transformfit::test
