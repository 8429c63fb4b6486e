#include "io/formats/ChosenColumns.h"

#include "core/base/Text.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {

std::string listColumns(const Table& table, bool isPipelineTable) {
  constexpr std::size_t mostListed = 40;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < std::min(mostListed, table.width()); ++column) {
    names.push_back(inQuotes(table.nameOf(column)));
  }
  return "The columns are " + joined(names, ", ") + (table.width() > mostListed ? ", ..." : "") +
         (isPipelineTable ? ". Name them x, y and z, or use the filter Table To Points."
                          : ". Set CoordinateColumns to the names or numbers of the two or three "
                            "that hold x, y and z.");
}

std::vector<std::string> wantedNames(const LandmarkOptions& options) {
  std::vector<std::string> names;
  for (const std::string& entry : options.coordinateColumns) {
    const bool isList = options.coordinateColumns.size() == 1;
    const bool hasCommas = entry.find_first_of(",;") != std::string::npos;
    for (const std::string_view name : splitWords(entry, isList ? (hasCommas ? ",;" : " ") : "")) {
      if (!trimmed(name).empty()) {
        names.emplace_back(trimmed(name));
      }
    }
  }
  return names;
}

std::vector<std::size_t> chosenColumns(const Table& table, const std::vector<std::string>& names,
                                       std::size_t line) {
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    auto column = findColumn(table, name);
    // A format may give names to columns that a script knows as "Column 3".
    constexpr std::string_view unnamed = "column ";
    const std::string digits =
        name.substr(startsWith(lowerCase(name), unnamed) ? unnamed.size() : 0);
    const double number = parseNumber(digits, DecimalMark::Point).value_or(0);
    if (!column && number >= 1 && number <= static_cast<double>(table.width()) &&
        number == std::floor(number)) {
      column = static_cast<std::size_t>(number) - 1;
    }
    if (!column || std::count(columns.begin(), columns.end(), *column) > 0) {
      throw errorAt(line, (column ? "CoordinateColumns repeats " : "there is no column ") +
                              inQuotes(name) + ". " + listColumns(table));
    }
    columns.push_back(*column);
  }
  if (columns.size() != 2 && columns.size() != 3) {
    throw errorAt(line, "CoordinateColumns names " +
                            counted(static_cast<std::int64_t>(columns.size()), "column") + ". " +
                            listColumns(table));
  }
  return columns;
}

} // namespace transformfit
