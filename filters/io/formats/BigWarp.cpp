#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/TableLandmarks.h"

#include <array>

namespace transformfit {
namespace {

/// 2 or 3, or 0 if the table does not start with a row of BigWarp.
std::size_t dimensionOf(TableSource source, char delimiter) {
  Records records(source, delimiter);
  Record record;
  try {
    while (records.next(record) && record.filledCount() == 0) {
    }
  } catch (const Error&) {
    return 0;
  }
  const std::vector<std::string_view>& cells = record.cells;
  const std::size_t width = cells.size() - (cells.size() % 2 == 1 && cells.back().empty() ? 1 : 0);
  const bool fits = (width == 6 || width == 8) &&
                    (lowerCase(cells[1]) == "true" || lowerCase(cells[1]) == "false") &&
                    std::none_of(cells.begin() + 2, cells.end(), isText);
  return fits ? width / 2 - 1 : 0;
}

/// BigWarp writes commas, but a spreadsheet may have saved the file again.
char delimiterOf(TableSource source) {
  for (const char delimiter : delimitersOf(source, {';', '\t'})) {
    if (dimensionOf(source, delimiter) > 0) {
      return delimiter;
    }
  }
  return ',';
}

} // namespace

bool isBigWarp(TableSource start) {
  return dimensionOf(start, delimiterOf(start)) > 0;
}

Landmarks parseBigWarp(TableSource source, const LandmarkOptions& options) {
  const char delimiter = delimiterOf(source);
  const std::size_t dimension = dimensionOf(source, delimiter) == 3 ? 3 : 2;
  Preamble preamble{delimiter, {"label", "active"}, 2 + 2 * dimension, 0};
  std::array<std::vector<std::size_t>, 2> sides;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      sides.at(side).push_back(preamble.names.size());
      preamble.names.push_back(std::string(side == 0 ? "moving_" : "fixed_") + "xyz"[axis]);
    }
  }
  Table table(source, preamble);
  ColumnRoles roles;
  const std::vector<std::string> wanted = wantedNames(options);
  roles.coordinates = wanted.empty() ? sides.at(options.pointSet == PointSet::Source ? 0 : 1)
                                     : chosenColumns(table, wanted, 1);
  if (roles.coordinates == sides[0]) {
    roles.partners = sides[1];
  }
  roles.label = 0;
  roles.isPlaced = [&](std::size_t row) { return lowerCase(table.cell(row, 1)) != "false"; };
  Landmarks landmarks = landmarksOf(table, roles, options);
  landmarks.description = "of BigWarp, " + landmarks.description;
  return landmarks;
}

} // namespace transformfit
