#include "io/formats/RowKeys.h"

#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"

#include <unordered_set>

namespace transformfit {
namespace {

std::size_t keyColumn(const Table& table, const std::string& setting, const std::string& name) {
  const auto column = columnByNameOrNumber(table, name);
  if (!column) {
    throw Error(setting + " is " + inQuotes(name) + ", but the columns are " +
                namesOfColumns(table) + ". Set it to one of them, or leave it empty.");
  }
  return *column;
}

bool repeatsValues(const Table& table, std::size_t column) {
  std::unordered_set<std::string_view> seen;
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    if (!table.cell(row, column).empty() ? !seen.insert(table.cell(row, column)).second : row > 0) {
      return true;
    }
  }
  return false;
}

} // namespace

std::vector<std::size_t> specimenColumnsOf(const Table& table, const LandmarkOptions& options,
                                           bool mustRepeat) {
  if (!options.specimenColumn.empty()) {
    return {keyColumn(table, "SpecimenColumn", options.specimenColumn)};
  }
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (isSpecimenName(table.nameOf(column)) && (!mustRepeat || repeatsValues(table, column)) &&
        lowerCase(table.nameOf(column)) != lowerCase(options.timeColumn)) {
      columns.push_back(column);
    }
  }
  return columns;
}

std::vector<std::string> specimenNamesOf(const Table& table,
                                         const std::vector<std::size_t>& columns) {
  std::vector<std::string> names;
  std::vector<std::string> cells(columns.size());
  for (std::size_t row = 0; row < table.rowCount() && !columns.empty(); ++row) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      // Merged cells name a specimen in its first row alone.
      if (const std::string_view cell = table.cell(row, columns[i]); !cell.empty()) {
        constexpr std::size_t longestName = 256;
        cells[i] = cell.substr(0, longestName);
      }
    }
    names.push_back(joined(cells, " "));
  }
  return names;
}

std::vector<double> timesOf(const Table& table, const LandmarkOptions& options,
                            Warnings& warnings) {
  if (options.timeColumn.empty()) {
    return {};
  }
  const std::size_t column = keyColumn(table, "TimeColumn", options.timeColumn);
  const DecimalMark mark = options.decimalMark == DecimalMark::Auto
                               ? table.decimalMarkOf({column}, warnings)
                               : options.decimalMark;
  std::vector<double> times;
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    const auto time = table.valueAt(row, column, mark);
    if (!time) {
      throw errorAt(table.lineOf(row), "the time " + inQuotes(table.cell(row, column)) +
                                           " is no number. Give each row one, such as seconds.");
    }
    times.push_back(*time);
  }
  return times;
}

} // namespace transformfit
