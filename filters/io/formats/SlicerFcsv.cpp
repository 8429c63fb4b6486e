#include "core/base/Text.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {
namespace {

/// The value of a header line such as "# CoordinateSystem = RAS", if it has this key.
std::optional<std::string_view> headerValue(std::string_view line, std::string_view key) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos || lowerCase(trimmed(line.substr(1, equals - 1))) != key) {
    return std::nullopt;
  }
  return trimmed(line.substr(equals + 1));
}

CoordinateSystem systemOf(std::string_view value, std::size_t line) {
  const std::string name = lowerCase(trimmed(value.substr(0, value.find(','))));
  if (name == "ras" || name == "0") {
    return CoordinateSystem::RAS;
  }
  if (name == "lps" || name == "1") {
    return CoordinateSystem::LPS;
  }
  throw errorAt(line, "the coordinate system " + inQuotes(value) +
                          " is neither RAS (0) nor LPS (1). Save the points in one of those.");
}

} // namespace

bool isSlicerFcsv(std::string_view start) {
  return startsWith(start, "# Markups fiducial file") || startsWith(start, "# Fiducial List file");
}

Landmarks parseSlicerFcsv(std::string_view text, const LandmarkOptions& options) {
  std::optional<CoordinateSystem> system;
  bool hasVersion = false;
  std::string_view columns;
  std::size_t columnsLine = 1;
  std::size_t widest = 0;
  for (Lines lines(text); lines.nextFilled();) {
    const std::string_view line = lines.text();
    if (line[0] != '#') {
      widest = std::max<std::size_t>(widest, std::count(line.begin(), line.end(), ',') + 1);
    } else if (const auto value = headerValue(line, "coordinatesystem")) {
      system = systemOf(*value, lines.number());
    } else if (const auto names = headerValue(line, "columns")) {
      columns = *names;
      columnsLine = lines.number();
    } else if (headerValue(line, "markups fiducial file version")) {
      hasVersion = true;
    }
  }
  // Slicer takes a file without a version for one of Slicer 3, which knew only RAS.
  constexpr std::size_t widthOfVersion3 = 6;
  if (columns.empty()) {
    columns = !hasVersion && widest <= widthOfVersion3
                  ? "label,x,y,z,sel,vis"
                  : "id,x,y,z,ow,ox,oy,oz,vis,sel,lock,label,desc,associatedNodeID";
  }

  Preamble preamble;
  for (const std::string_view name : splitWords(columns, ", ")) {
    preamble.names.emplace_back(name);
  }
  // Slicer 5 appends two columns that its header leaves out. The first is 2 for a placed point.
  const std::size_t listed = preamble.names.size();
  const bool hasStatus =
      listed > 0 && preamble.names.back() == "associatedNodeID" && widest >= listed + 2;
  if (hasStatus) {
    preamble.names.insert(preamble.names.end(), {"positionStatus", "autoCreated"});
  }
  preamble.width = preamble.names.size();
  Table table(text, preamble);

  ColumnRoles roles;
  for (const char* axis : {"x", "y", "z"}) {
    const auto column = findColumn(table, axis);
    if (!column) {
      throw errorAt(columnsLine, "the columns do not include x, y and z. Save the points as .fcsv "
                                 "or .mrk.json from a current 3D Slicer.");
    }
    roles.coordinates.push_back(*column);
  }
  roles.label = findColumn(table, "label");
  roles.isPlaced = [&](std::size_t row) {
    const std::string_view status = hasStatus ? table.cell(row, listed) : "";
    return status.empty() || status == "2";
  };
  LandmarkOptions withPoint = options;
  withPoint.decimalMark = DecimalMark::Point;
  Landmarks landmarks = landmarksOf(table, roles, withPoint);
  landmarks.description = "of a Slicer point list";
  landmarks.convert(system.value_or(hasVersion ? CoordinateSystem::LPS : CoordinateSystem::RAS),
                    options.coordinateSystem);
  if (!system && !hasVersion && !startsWith(columns, "label")) {
    landmarks.warnings.emplace_back(
        "the file names neither its version nor its system, and was read as RAS, as Slicer does. "
        "Set CoordinateSystem to RAS to keep its numbers.");
  }
  return landmarks;
}

} // namespace transformfit
