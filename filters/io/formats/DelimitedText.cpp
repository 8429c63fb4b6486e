#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/Survey.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {
namespace {

using Indices = std::vector<std::size_t>;

std::optional<Indices> namedColumns(const std::vector<CoordinateGroup>& groups, PointSet wanted) {
  const auto only = [&](const auto& qualifies) -> std::optional<Indices> {
    const auto found = std::find_if(groups.begin(), groups.end(), qualifies);
    const bool isOnly = std::count_if(groups.begin(), groups.end(), qualifies) == 1;
    return isOnly && !found->isRepeated ? std::optional(found->columns) : std::nullopt;
  };
  if (groups.size() == 1) {
    return only([](const CoordinateGroup& /*group*/) { return true; });
  }
  const auto isWanted = [wanted](const CoordinateGroup& group) { return group.side == wanted; };
  if (std::any_of(groups.begin(), groups.end(), isWanted)) {
    return only(isWanted);
  }
  // Plain x and y are the side that has no name. Beside unknown others they are only the source.
  const bool hasSides =
      std::any_of(groups.begin(), groups.end(), [](auto& g) { return g.side.has_value(); });
  return only([&](const CoordinateGroup& group) {
    return group.stem.empty() && (hasSides || wanted == PointSet::Source);
  });
}

/// For a table whose header, if it has one, does not say.
std::optional<Indices> guessColumns(const Table& table, bool isXyz, ColumnRoles& roles,
                                    std::string& doubt) {
  Indices numeric;
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (table.isNumeric(column) && labelLikelihood(table.nameOf(column)) == 0) {
      numeric.push_back(column);
    }
  }
  if (numeric.size() < 2) {
    return std::nullopt;
  }
  const bool counts = isIndex(table, numeric[0], true);
  const bool leadsWithIndex =
      numeric.size() == 4 &&
      (counts || (!isXyz && isIndex(table, numeric[0], false) && hasFractions(table, numeric[1])));
  if (leadsWithIndex) {
    roles.label = numeric[0];
    return Indices(numeric.begin() + 1, numeric.end());
  }
  if (numeric.size() > 3 && !isXyz) {
    return std::nullopt;
  }
  numeric.resize(std::min<std::size_t>(numeric.size(), 3));
  if (numeric.size() == 3 && counts && table.rowCount() >= 3 && !isXyz) {
    if (hasFractions(table, numeric[1])) {
      return std::nullopt; // As likely an index and a 2D point as a 3D point.
    }
    doubt = "the first column counts up like an index, but was read as x. ";
  } else if (numeric.size() == 3 && !isXyz && table.rowCount() >= 3 &&
             isIndex(table, numeric[0], false) && hasFractions(table, numeric[1]) &&
             hasFractions(table, numeric[2])) {
    doubt = "the first column may hold point numbers, but was read as x. ";
  } else if (table.hasHeader()) {
    doubt = "no columns are named x and y, so the numeric ones were read in their order. ";
  }
  return numeric;
}

std::optional<std::size_t> labelColumn(const Table& table, const ColumnRoles& roles) {
  std::optional<std::size_t> best = roles.label;
  int bestScore = 0;
  for (std::size_t column = 0; column < table.width(); ++column) {
    const bool leads =
        column < *std::min_element(roles.coordinates.begin(), roles.coordinates.end());
    const bool isUnnamed = startsWith(table.nameOf(column), "Column ");
    const bool holdsText =
        !table.isNumeric(column) && table.rowCount() > 0 && !isMissing(table.cell(0, column));
    const bool isRowName = column == 0 && isUnnamed && table.hasHeader();
    const int score = 2 * labelLikelihood(table.nameOf(column)) +
                      ((holdsText && (leads || isUnnamed) && !roles.label) || isRowName ? 1 : 0);
    if (score > bestScore &&
        std::count(roles.coordinates.begin(), roles.coordinates.end(), column) == 0) {
      best = column;
      bestScore = score;
    }
  }
  return best;
}

} // namespace

Landmarks parseDelimitedText(std::string_view text, const LandmarkOptions& options, bool isXyz) {
  const std::vector<std::string> wanted = wantedNames(options);
  const Preamble preamble = readPreamble(text, wanted);
  const std::size_t line = preamble.firstDataLine - (preamble.names.empty() ? 0 : 1);
  Table table(text, preamble);

  ColumnRoles roles;
  std::string doubt;
  bool mayBeNorthingFirst = false;
  std::optional<Indices> columns;
  const auto groups = findCoordinateGroups({preamble.names.begin(), preamble.names.end()});
  if (!wanted.empty()) {
    columns = chosenColumns(table, wanted, line);
  } else if (!groups.empty()) {
    columns = namedColumns(groups, options.pointSet);
    if (columns && groups.size() == 1) {
      completeSurveyColumns(table, groups[0], *columns, roles, doubt);
    }
  } else if (options.axisOrder != AxisOrder::Auto) {
    columns = surveyColumns(table, options.axisOrder, roles);
  } else {
    columns = guessColumns(table, isXyz, roles, doubt);
    mayBeNorthingFirst = columns && roles.label && looksLikeSurvey(table, *columns);
  }
  if (!columns) {
    throw errorAt(line, "it is ambiguous which columns are the coordinates. " +
                            listColumns(table, options.isPipelineTable));
  }
  roles.coordinates = *columns;
  roles.label = labelColumn(table, roles);
  if (groups.size() > 1 && columns == namedColumns(groups, PointSet::Source)) {
    roles.partners = namedColumns(groups, PointSet::Target).value_or(Indices());
  }

  Landmarks landmarks = landmarksOf(table, roles, options.decimalMark);
  if (!doubt.empty()) {
    landmarks.warnings.push_back(atLine(line, doubt + listColumns(table, options.isPipelineTable)));
  }
  if (mayBeNorthingFirst) {
    landmarks.warnings.push_back(
        atLine(line, "this looks like a survey list, and was read with the easting first. Set "
                     "AxisOrder to PENZD if that is right, or else to PNEZD."));
  }
  return landmarks;
}

} // namespace transformfit
