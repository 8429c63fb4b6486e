#include "io/formats/TableLandmarks.h"

#include "core/base/Text.h"
#include "io/formats/RowKeys.h"
#include "io/text/SpreadsheetText.h"

#include <set>
#include <unordered_set>

namespace transformfit {
namespace {

std::vector<std::string> textsOf(const Table& table, std::size_t column) {
  std::vector<std::string> texts;
  texts.reserve(table.rowCount());
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    texts.emplace_back(table.cell(row, column));
  }
  return texts;
}

std::optional<std::vector<double>> numbersOf(const Table& table, std::size_t column,
                                             DecimalMark mark) {
  std::vector<double> numbers;
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    const std::string_view text = table.cell(row, column);
    const auto value = table.valueAt(row, column, mark);
    // A double would merge long ids.
    const bool losesDigits = value && std::abs(*value) >= 0x1p53 &&
                             text.find_first_not_of("0123456789") == std::string_view::npos;
    if (losesDigits || (!value && !isMissing(text))) {
      return std::nullopt;
    }
    numbers.push_back(value.value_or(notANumber));
  }
  return numbers;
}

/// Whole-number coordinates say nothing of the mark, so the column may have to show its own.
std::optional<std::vector<double>> attributeNumbers(const Table& table, std::size_t column,
                                                    DecimalMark mark) {
  auto numbers = numbersOf(table, column, mark);
  return numbers ? numbers
                 : numbersOf(table, column,
                             mark == DecimalMark::Point ? DecimalMark::Comma : DecimalMark::Point);
}

bool isBlank(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    if (!table.cell(row, column).empty()) {
      return false;
    }
  }
  return true;
}

void addAttributes(const Table& table, const ColumnRoles& roles, DecimalMark mark,
                   Landmarks& landmarks) {
  // VTK would hide the points of a column that is called vtkGhostType.
  std::set<std::string> taken{"Label", "vtkGhostType"};
  std::vector<std::string> names(table.width());
  for (std::size_t column = 0; column < table.width(); ++column) {
    std::string name = table.nameOf(column);
    const bool isUnnamed = name == "Column " + std::to_string(column + 1);
    const bool isCoordinate =
        std::count(roles.coordinates.begin(), roles.coordinates.end(), column) > 0;
    if (isCoordinate || (column == roles.label && (isUnnamed || lowerCase(name) == "label")) ||
        (isUnnamed && isBlank(table, column))) {
      continue;
    }
    while (!taken.insert(name).second) {
      name += " (" + std::to_string(column + 1) + ")";
    }
    names[column] = name;
    if (auto numbers = attributeNumbers(table, column, mark)) {
      landmarks.attributes.push_back({name, std::move(*numbers)});
    } else {
      landmarks.attributes.push_back({name, textsOf(table, column)});
    }
  }
  for (const std::size_t column : roles.partners) {
    landmarks.targetColumns.push_back(names[column]);
  }
}

} // namespace

std::optional<std::size_t> findColumn(const Table& table, std::string_view name) {
  std::optional<std::size_t> inOtherCase;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (table.nameOf(column) == name) {
      return column;
    }
    if (!inOtherCase && lowerCase(table.nameOf(column)) == lowerCase(name)) {
      inOtherCase = column;
    }
  }
  return inOtherCase;
}

std::string namesOf(const Table& table, const std::vector<std::size_t>& columns) {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const std::size_t column : columns) {
    names.push_back(inQuotes(table.nameOf(column)));
  }
  return joined(names, ", ");
}

bool isIndex(const Table& table, std::size_t column, bool strictly) {
  std::unordered_set<std::string_view> seen;
  const std::size_t start = table.rowCount() > 0 && table.cell(0, column) == "0" ? 0 : 1;
  for (std::size_t row = 0; row < std::min<std::size_t>(table.rowCount(), 10000); ++row) {
    const std::string_view text = table.cell(row, column);
    if (text.find_first_not_of("0123456789") != std::string_view::npos ||
        (!text.empty() && !seen.insert(text).second) ||
        (strictly && !text.empty() && text != std::to_string(start + seen.size() - 1))) {
      return false;
    }
  }
  return true;
}

bool hasFractions(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    if (table.cell(row, column).find_first_of(".,") != std::string_view::npos) {
      return true;
    }
  }
  return false;
}

Landmarks landmarksOf(Table& table, const ColumnRoles& roles, const LandmarkOptions& options) {
  Landmarks landmarks;
  DecimalMark mark = options.decimalMark;
  table.dropFiller(roles.coordinates, landmarks.warnings);
  if (mark == DecimalMark::Auto) {
    mark = table.decimalMarkOf(roles.coordinates, landmarks.warnings);
  }
  table.warnOfDates(roles.coordinates, landmarks.warnings);
  landmarks.points.reserve(table.rowCount());
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    const bool isPlaced = !roles.isPlaced || roles.isPlaced(row);
    Vector3 point = Vector3::Constant(isPlaced ? 0 : notANumber);
    for (int axis = 0; isPlaced && axis < static_cast<int>(roles.coordinates.size()); ++axis) {
      point[axis] = table.numberAt(row, roles.coordinates[axis], mark);
    }
    landmarks.add(withoutIdleZ(point, roles.coordinates.size()), table.lineOf(row));
  }
  if (roles.label) {
    landmarks.labels = textsOf(table, *roles.label);
    std::transform(landmarks.labels.begin(), landmarks.labels.end(), landmarks.labels.begin(),
                   withoutGuard);
  }
  addAttributes(table, roles, mark, landmarks);
  landmarks.timeOfPoint = timesOf(table, options, landmarks.warnings);
  const std::vector<std::size_t> keys = specimenColumnsOf(table, options, true);
  if (options.asksForSpecimens()) {
    landmarks.specimenOfPoint = specimenNamesOf(table, keys);
  }

  landmarks.unit = table.unitOf(roles.coordinates[0]);
  landmarks.hasYFirst = roles.coordinates[1] < roles.coordinates[0];
  landmarks.description = "from " + namesOf(table, roles.coordinates);
  if (!keys.empty() && !options.asksForSpecimens() && !options.isPipelineTable) {
    landmarks.description +=
        ", of all rows (Specimen or AllSpecimens splits them by " + namesOf(table, keys) + ")";
  }
  return landmarks;
}

} // namespace transformfit
