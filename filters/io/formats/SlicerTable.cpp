#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {

bool isSlicerTable(TableSource start) {
  std::vector<std::string> names;
  try {
    names = readPreamble(start, {"s"}).names;
  } catch (const Error&) {
    return false;
  }
  const auto has = [&](std::string_view wanted) {
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return lowerCase(name) == wanted; });
  };
  return has("s") && ((has("r") && has("a")) || (has("l") && has("p"))) &&
         (has("label") || has("defined")) &&
         findCoordinateGroups({names.begin(), names.end()}).empty();
}

Landmarks parseSlicerTable(TableSource source, const LandmarkOptions& options) {
  Table table(source, readPreamble(source, {"s"}));
  const std::vector<std::string> wanted = wantedNames(options);
  const bool isRas = findColumn(table, "r") && findColumn(table, "a");
  ColumnRoles roles;
  roles.coordinates = chosenColumns(
      table,
      wanted.empty() ? std::vector<std::string>{isRas ? "r" : "l", isRas ? "a" : "p", "s"} : wanted,
      1);
  roles.label = findColumn(table, "label");
  if (const auto defined = findColumn(table, "defined")) {
    roles.isPlaced = [&table, column = *defined](std::size_t row) {
      return table.cell(row, column) != "0";
    };
  }
  Landmarks landmarks = landmarksOf(table, roles, options);
  if (wanted.empty()) { // Chosen columns are taken as they are.
    landmarks.description = "of a Slicer table, " + landmarks.description;
    landmarks.convert(isRas ? CoordinateSystem::RAS : CoordinateSystem::LPS,
                      options.coordinateSystem);
  }
  return landmarks;
}

} // namespace transformfit
