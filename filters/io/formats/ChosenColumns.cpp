#include "io/formats/ChosenColumns.h"

#include "core/base/Text.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {

std::string namesOfColumns(const Table& table) {
  constexpr std::size_t mostListed = 40;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < std::min(mostListed, table.width()); ++column) {
    names.push_back(inQuotes(table.nameOf(column)));
  }
  return joined(names, ", ") + (table.width() > mostListed ? ", ..." : "");
}

std::string listColumns(const Table& table, bool isPipelineTable) {
  return "The columns are " + namesOfColumns(table) +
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

std::optional<std::size_t> columnByNameOrNumber(const Table& table, const std::string& name) {
  if (const auto column = findColumn(table, name)) {
    return column;
  }
  // A format may give names to columns that a script knows as "Column 3".
  constexpr std::string_view unnamed = "column ";
  const std::size_t number =
      countIn(name.substr(startsWith(lowerCase(name), unnamed) ? unnamed.size() : 0));
  return number >= 1 && number <= table.width() ? std::optional(number - 1) : std::nullopt;
}

std::vector<std::size_t> chosenColumns(const Table& table, const std::vector<std::string>& names,
                                       std::size_t line) {
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    const auto column = columnByNameOrNumber(table, name);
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
