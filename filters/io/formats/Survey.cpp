#include "io/formats/Survey.h"

namespace transformfit {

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
