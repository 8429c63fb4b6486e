#include "core/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/TableLandmarks.h"

#include <array>

namespace transformfit {
namespace {

std::vector<std::string> firstRow(std::string_view text) {
  try {
    Records records(text, ',');
    Record record;
    records.next(record);
    return {record.cells.begin(), record.cells.end()};
  } catch (const Error&) {
    return {};
  }
}

} // namespace

bool isBigWarp(std::string_view start) {
  const std::vector<std::string> cells = firstRow(start);
  return (cells.size() == 6 || cells.size() == 8) && (cells[1] == "true" || cells[1] == "false") &&
         std::none_of(cells.begin() + 2, cells.end(), isText);
}

Landmarks parseBigWarp(std::string_view text, const LandmarkOptions& options) {
  const std::size_t dimension = firstRow(text).size() == 8 ? 3 : 2;
  Preamble preamble{',', {"label", "active"}, 2 + 2 * dimension, 0};
  std::array<std::vector<std::size_t>, 2> sides;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      sides.at(side).push_back(preamble.names.size());
      preamble.names.push_back(std::string(side == 0 ? "moving_" : "fixed_") + "xyz"[axis]);
    }
  }
  Table table(text, preamble);
  ColumnRoles roles;
  const std::vector<std::string> wanted = wantedNames(options);
  roles.coordinates = wanted.empty() ? sides.at(options.pointSet == PointSet::Source ? 0 : 1)
                                     : chosenColumns(table, wanted, 1);
  if (roles.coordinates == sides[0]) {
    roles.partners = sides[1];
  }
  roles.label = 0;
  roles.isPlaced = [&](std::size_t row) { return lowerCase(table.cell(row, 1)) != "false"; };
  Landmarks landmarks = landmarksOf(table, roles, DecimalMark::Point);
  landmarks.description = "of BigWarp, " + landmarks.description;
  return landmarks;
}

} // namespace transformfit
