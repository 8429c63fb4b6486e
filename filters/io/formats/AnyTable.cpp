#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/Survey.h"
#include "io/formats/TableLandmarks.h"
#include "io/formats/ThirdCoordinate.h"
#include "io/formats/WideTable.h"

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
    return group.isPlain() && (hasSides || wanted == PointSet::Source);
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

Landmarks parseTable(TableSource source, const LandmarkOptions& options, bool isXyz) {
  const std::vector<std::string> wanted = wantedNames(options);
  const Preamble preamble = readPreamble(source, wanted);
  const std::size_t line = preamble.firstDataLine - (preamble.names.empty() ? 0 : 1);
  Table table(source, preamble);

  const auto allGroups = findCoordinateGroups({preamble.names.begin(), preamble.names.end()});
  std::vector<CoordinateGroup> groups = positionsAmong(allGroups);
  if (const auto wide = landmarkColumnsOf(table, groups, options);
      !wide.empty() && wanted.empty()) {
    return landmarksOfWideTable(table, wide, options);
  }
  Indices unused = groups.empty() ? Indices() : possibleThirdCoordinates(table, allGroups);
  takeThirdCoordinates(table, groups, unused);

  ColumnRoles roles;
  std::string doubt;
  bool isGuessed = false;
  std::optional<Indices> columns;
  if (!wanted.empty()) {
    columns = chosenColumns(table, wanted, line);
  } else if (!groups.empty()) {
    columns = namedColumns(groups, options.pointSet);
    if (groups[0].naming != CoordinateGroup::Letters && lowerCase(table.nameOf(0)) == "p") {
      roles.label = 0;
    }
    if (isOtherVectorName(groups[0].stem)) {
      doubt = "the only columns named x and y were read, but may hold no positions. ";
    }
  } else if (options.axisOrder != AxisOrder::Auto) {
    columns = surveyColumns(table, options.axisOrder, roles);
  } else {
    columns = guessColumns(table, isXyz, roles, doubt);
    isGuessed = true;
  }
  if (!columns) {
    throw errorAt(line, "it is ambiguous which columns are the coordinates. " +
                            listColumns(table, options.isPipelineTable));
  }
  const bool isNumbered = roles.label.has_value();
  roles.coordinates = *columns;
  roles.label = labelColumn(table, roles);
  const bool mayBeNorthingFirst = isGuessed &&
                                  (isNumbered || (roles.label == 0U && !table.hasHeader())) &&
                                  looksLikeSurvey(table, *columns);

  const Indices sources = namedColumns(groups, PointSet::Source).value_or(Indices());
  const Indices targets = namedColumns(groups, PointSet::Target).value_or(Indices());
  const bool hasSides = groups.size() > 1 && !sources.empty() && !targets.empty();
  // The user may have chosen x and y to leave z out.
  if (hasSides && sources.size() >= columns->size() &&
      std::equal(columns->begin(), columns->end(), sources.begin())) {
    roles.partners = targets;
  }
  if (wanted.empty() && doubt.empty() && !unused.empty() &&
      (columns->size() == 2 || roles.partners.size() == 2)) {
    doubt = "z was read as 0, but " + inQuotes(table.nameOf(unused[0])) + " may be the height. ";
  }

  Landmarks landmarks = landmarksOf(table, roles, options);
  if (hasSides && (wanted.empty() || !roles.partners.empty())) {
    landmarks.sides = "Source is " + namesOf(table, wanted.empty() ? sources : *columns) +
                      "; Target is " + namesOf(table, targets);
  }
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
