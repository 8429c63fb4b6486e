#include "core/Text.h"
#include "io/formats/TableLandmarks.h"

#include <unordered_set>

namespace transformfit {
namespace {

using Indices = std::vector<std::size_t>;

std::string listColumns(const Table& table) {
  constexpr std::size_t mostListed = 40;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < std::min(mostListed, table.width()); ++column) {
    names.push_back(inQuotes(table.nameOf(column)));
  }
  return "The columns are " + joined(names, ", ") + (table.width() > mostListed ? ", ..." : "") +
         ". Set CoordinateColumns to the names or numbers of the two or three that hold x, y and "
         "z.";
}

/// "u, v" typed into a single entry means two columns.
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

Indices chosenColumns(const Table& table, const std::vector<std::string>& names, std::size_t line) {
  Indices columns;
  for (const std::string& name : names) {
    auto column = findColumn(table, name);
    const double number = parseNumber(name, DecimalMark::Point).value_or(0);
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

/// Whole numbers that count up by one from 0 or 1 or, if not `strictly`, that just never repeat.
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
  std::optional<Indices> columns;
  const auto groups = findCoordinateGroups({preamble.names.begin(), preamble.names.end()});
  if (!wanted.empty()) {
    columns = chosenColumns(table, wanted, line);
  } else if (!groups.empty()) {
    columns = namedColumns(groups, options.pointSet);
  } else {
    columns = guessColumns(table, isXyz, roles, doubt);
  }
  if (!columns) {
    throw errorAt(line, "it is ambiguous which columns are the coordinates. " + listColumns(table));
  }
  roles.coordinates = *columns;
  roles.label = labelColumn(table, roles);
  if (groups.size() > 1 && columns == namedColumns(groups, PointSet::Source)) {
    roles.partners = namedColumns(groups, PointSet::Target).value_or(Indices());
  }

  Landmarks landmarks = landmarksOf(table, roles, options.decimalMark);
  if (!doubt.empty()) {
    landmarks.warnings.push_back(atLine(line, doubt + listColumns(table)));
  }
  return landmarks;
}

} // namespace transformfit
