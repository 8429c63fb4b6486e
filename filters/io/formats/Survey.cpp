#include "io/formats/Survey.h"

#include "core/base/Text.h"

namespace transformfit {

void completeSurveyColumns(const Table& table, const CoordinateGroup& group,
                           std::vector<std::size_t>& columns, ColumnRoles& roles,
                           std::string& doubt) {
  if (group.isCompass() && lowerCase(table.nameOf(0)) == "p") {
    roles.label = 0;
  }
  std::vector<std::size_t> heights;
  std::vector<std::size_t> others;
  for (std::size_t column = 0; column < table.width() && columns.size() == 2; ++column) {
    if (column != columns[0] && column != columns[1] && table.isNumeric(column) &&
        labelLikelihood(table.nameOf(column)) == 0) {
      if (isHeightName(table.nameOf(column))) {
        heights.push_back(column);
      } else if (group.isCompass() && column > columns[1] && hasFractions(table, column)) {
        others.push_back(column);
      }
    }
  }
  // Beside plain x and y, an h is as likely the size of a box.
  if (group.isCompass() && heights.size() == 1) {
    columns.push_back(heights[0]);
  } else if (!heights.empty() || !others.empty()) {
    doubt = "z was read as 0, but " +
            inQuotes(table.nameOf(heights.empty() ? others[0] : heights[0])) +
            " may be the height. ";
  }
}

std::optional<std::vector<std::size_t>> surveyColumns(const Table& table, AxisOrder order,
                                                      ColumnRoles& roles) {
  const bool hasPointColumn =
      !table.isNumeric(0) || (table.width() > 2 && isIndex(table, 0, false));
  std::vector<std::size_t> columns;
  for (std::size_t column = hasPointColumn ? 1 : 0;
       column < table.width() && columns.size() < 3 && table.isNumeric(column); ++column) {
    columns.push_back(column);
  }
  if (columns.size() < 2) {
    return std::nullopt;
  }
  if (hasPointColumn) {
    roles.label = 0;
  }
  if (order == AxisOrder::PNEZD) {
    std::swap(columns[0], columns[1]);
  }
  return columns;
}

bool looksLikeSurvey(const Table& table, const std::vector<std::size_t>& columns) {
  const auto isLarge = [&](std::size_t column) {
    return parseNumber(table.cell(0, column), DecimalMark::Auto).value_or(0) >= 1000;
  };
  return table.rowCount() > 0 &&
         (columns.back() + 2 == table.width() || (isLarge(columns[0]) && isLarge(columns[1])));
}

} // namespace transformfit
