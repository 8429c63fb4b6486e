#include "io/formats/WideTable.h"

#include "core/base/Text.h"
#include "io/formats/RowKeys.h"
#include "io/formats/TableLandmarks.h"
#include "io/text/SpreadsheetText.h"

namespace transformfit {
namespace {

/// A name for each row that no other has, since each is a specimen.
std::vector<std::string> namesOfRows(const Table& table, std::size_t firstCoordinate,
                                     const LandmarkOptions& options) {
  std::vector<std::size_t> columns = specimenColumnsOf(table, options, false);
  for (std::size_t column = 0; column < firstCoordinate && columns.empty(); ++column) {
    if (labelLikelihood(table.nameOf(column)) > 0 || !table.isNumeric(column)) {
      columns = {column};
    }
  }
  std::vector<std::string> names = specimenNamesOf(table, columns);
  names.resize(table.rowCount());
  for (std::size_t row = 0; row < names.size(); ++row) {
    names[row] = names[row].empty() ? "specimen " + std::to_string(row) : withoutGuard(names[row]);
  }
  return withRepeatsNumbered(std::move(names));
}

} // namespace

std::vector<LandmarkColumns> landmarkColumnsOf(const Table& table,
                                               const std::vector<CoordinateGroup>& groups,
                                               const LandmarkOptions& options) {
  const bool isAsked = options.asksForSpecimens() || !options.timeColumn.empty();
  std::vector<LandmarkColumns> columns;
  for (const CoordinateGroup& group : groups) {
    const bool isNumbered = !group.stem.empty() && isNumber(group.stem.back());
    if (groups.size() < 3 || options.isPipelineTable || group.side || group.isRepeated ||
        group.stem.empty() || !(isNumbered || isAsked)) {
      return {};
    }
    // What the names of x and y share keeps the user's spelling.
    const std::string x = table.nameOf(group.columns[0]);
    const std::string y = table.nameOf(group.columns[1]);
    std::string label = x.substr(0, x.find_first_of("(["));
    const auto axis = std::mismatch(label.begin(), label.end(), y.begin(), y.end()).first;
    if (axis != label.end()) {
      label.erase(axis);
    }
    label.erase(label.find_last_not_of(" _.:-") + 1);
    label.erase(0, label.find_first_not_of(" _.:-"));
    columns.push_back({label, group.columns});
  }
  return columns;
}

Landmarks landmarksOfWideTable(Table& table, const std::vector<LandmarkColumns>& columns,
                               const LandmarkOptions& options) {
  std::vector<std::size_t> coordinates;
  for (const LandmarkColumns& landmark : columns) {
    if (landmark.label.size() > repeatedLabelLimit) {
      throw Error("the name " + inQuotes(landmark.label) + " is longer than the limit of " +
                  std::to_string(repeatedLabelLimit) + " bytes. Shorten it.");
    }
    coordinates.insert(coordinates.end(), landmark.coordinates.begin(), landmark.coordinates.end());
  }
  Landmarks landmarks;
  table.dropFiller(coordinates, landmarks.warnings);
  table.warnOfDates(coordinates, landmarks.warnings);
  const DecimalMark mark = options.decimalMark == DecimalMark::Auto
                               ? table.decimalMarkOf(coordinates, landmarks.warnings)
                               : options.decimalMark;
  const std::vector<double> times = timesOf(table, options, landmarks.warnings);
  const std::vector<std::string> names =
      times.empty() ? namesOfRows(table, coordinates[0], options)
                    : specimenNamesOf(table, specimenColumnsOf(table, options, true));
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    for (const auto& [label, axes] : columns) {
      Vector3 point = Vector3::Zero();
      for (int axis = 0; axis < static_cast<int>(axes.size()); ++axis) {
        // A row may end early where its last landmarks are missing.
        point[axis] = table.cell(row, axes[axis]).empty() ? notANumber
                                                          : table.numberAt(row, axes[axis], mark);
      }
      landmarks.add(withoutIdleZ(point, axes.size()), table.lineOf(row));
      landmarks.labels.push_back(label);
      if (!names.empty()) {
        landmarks.specimenOfPoint.push_back(names[row]);
      }
      if (!times.empty()) {
        landmarks.timeOfPoint.push_back(times[row]);
      }
    }
  }
  landmarks.unit = table.unitOf(coordinates[0]);
  landmarks.description = "from " + namesOf(table, columns[0].coordinates) + " and so on";
  return landmarks;
}

} // namespace transformfit
