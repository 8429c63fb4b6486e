#include "io/text/Table.h"

#include "core/base/Numbers.h"
#include "core/base/Text.h"
#include "io/text/ColumnNames.h"

#include <algorithm>
#include <set>

namespace transformfit {
namespace {

struct Witness {
  std::size_t line = 0;
  std::string_view cell;
  void note(std::size_t at, std::string_view text) {
    *this = line == 0 ? Witness{at, text} : *this;
  }
  explicit operator bool() const { return line != 0; }
};

/// Such as "(micron)".
bool isUnitRow(const Record& record) {
  return record.filledCount() > 0 &&
         std::all_of(record.cells.begin(), record.cells.end(), [](std::string_view cell) {
           return cell.empty() ||
                  (cell.find_first_of("([") == 0 && cell.find_first_of("0123456789") != 1 &&
                   cell.find_last_of(")]") == cell.size() - 1);
         });
}

} // namespace

Table::Table(TableSource source, Preamble preamble)
    : m_preamble(std::move(preamble)), m_records(source, m_preamble.delimiter) {
  if (const auto* sheet = std::get_if<const Sheet*>(&source)) {
    m_sheet = *sheet;
  }
  for (Record record; m_records.next(record);) {
    if (record.isComment || record.line < m_preamble.firstDataLine) {
      continue;
    }
    std::vector<std::string_view>& cells = record.cells;
    if (hasHeader() && m_rows.empty() && isUnitRow(record)) {
      m_units = cells;
      continue;
    }
    while (cells.size() > width() && cells.back().empty()) {
      cells.pop_back();
    }
    // Between spaces an empty cell leaves no trace, so the cells after it would shift.
    const bool mayHaveShifted = m_preamble.delimiter == whiteSpace && cells.size() < width();
    if (cells.size() > width() || mayHaveShifted) {
      throw errorAt(record.line,
                    "the row has " + counted(static_cast<std::int64_t>(cells.size()), "cell") +
                        " where the table has " + std::to_string(width()) +
                        " columns. Give every row the same columns, with NA for a missing value "
                        "and quotes around a cell that holds the separator.");
    }
    m_rows.push_back({record.line, m_cells.size(), cells.size(), record.filledCount()});
    m_cells.insert(m_cells.end(), cells.begin(), cells.end());
    if (m_sheet) {
      m_types.insert(m_types.end(), record.types.begin(), record.types.end());
      m_types.resize(m_cells.size());
    }
    if (m_rows.size() * width() > 4 * m_cells.size() + lineLengthLimit) {
      throw errorAt(record.line, "most rows are far shorter than the header. Remove the columns "
                                 "that have no values.");
    }
  }
}

std::string Table::nameOf(std::size_t column) const {
  return hasHeader() && !m_preamble.names[column].empty() ? m_preamble.names[column]
                                                          : "Column " + std::to_string(column + 1);
}

std::string Table::unitOf(std::size_t column) const {
  const std::string named = transformfit::unitOf(nameOf(column));
  return named.empty() && m_units.size() == width()
             ? transformfit::unitOf("x " + std::string(m_units[column]))
             : named;
}

bool Table::isNumeric(std::size_t column) const {
  std::size_t numbers = 0;
  std::size_t texts = 0;
  for (std::size_t row = 0; row < rowCount() && numbers + texts < 1000; ++row) {
    if (!isMissing(cell(row, column))) {
      ++(isNumber(cell(row, column)) ? numbers : texts);
    }
  }
  return numbers > 0 && numbers >= texts;
}

DecimalMark Table::decimalMarkOf(const std::vector<std::size_t>& columns,
                                 Warnings& warnings) const {
  Witness point, comma, doubtfulPoint, doubtfulComma, bare;
  for (std::size_t row = 0; row < rowCount() && !point && !comma; ++row) {
    for (const std::size_t column : columns) {
      if (typeOf(row, column) != CellType::Text) {
        continue;
      }
      const std::string_view text = cell(row, column);
      const auto asPoint = parseNumber(text, DecimalMark::Point);
      const auto asComma = parseNumber(text, DecimalMark::Comma);
      if (asPoint.has_value() != asComma.has_value()) {
        (asPoint ? point : comma).note(lineOf(row), text);
      } else if (asPoint) {
        const bool hasComma = text.find(',') != std::string_view::npos;
        (asPoint == asComma ? bare : (hasComma ? doubtfulComma : doubtfulPoint))
            .note(lineOf(row), text);
      }
    }
  }
  // One proof is enough: a cell that contradicts it fails when it is read.
  if (point || comma) {
    return point ? DecimalMark::Point : DecimalMark::Comma;
  }
  const bool isSemicolon = m_preamble.delimiter == ';';
  const Witness& doubtful = doubtfulComma ? doubtfulComma : doubtfulPoint;
  const std::string doubt = inQuotes(doubtful.cell) + " could have three decimals or be thousands";
  if (doubtfulComma && (doubtfulPoint || (bare && !isSemicolon))) {
    throw errorAt(doubtful.line, doubt + ". Set DecimalMark to Point or Comma.");
  }
  if (doubtfulComma ? !isSemicolon : (doubtfulPoint && bare && isSemicolon)) {
    warnings.push_back(
        atLine(doubtful.line, doubt + "; it was read as decimals. Set DecimalMark to settle it."));
  }
  return doubtfulComma ? DecimalMark::Comma : DecimalMark::Point;
}

double Table::numberAt(std::size_t row, std::size_t column, DecimalMark mark) const {
  const std::string_view text = cell(row, column);
  if (const auto value = valueAt(row, column, mark)) {
    return *value;
  }
  if (column >= m_rows[row].size && m_rows[row].filled > 0) {
    throw errorAt(lineOf(row), "the row ends before the column " + inQuotes(nameOf(column)) +
                                   ". Complete it, remove it, or start it with # as a comment.");
  }
  if (isMissing(text) || typeOf(row, column) == CellType::Date) {
    return notANumber;
  }
  throw errorAt(
      lineOf(row),
      inQuotes(text) + " in the column " + inQuotes(nameOf(column)) +
          (isNumber(text)
               ? " has another decimal mark than the rest. Use one mark throughout, "
                 "and check DecimalMark."
               : " is not a finite number. Correct it, or write NA for a missing point."));
}

void Table::warnOfDates(const std::vector<std::size_t>& columns, Warnings& warnings) const {
  constexpr std::size_t mostListed = 10;
  std::vector<std::string> addresses;
  for (std::size_t row = 0; m_sheet && row < rowCount(); ++row) {
    for (const std::size_t column : columns) {
      if (typeOf(row, column) == CellType::Date && addresses.size() <= mostListed) {
        addresses.push_back(addresses.size() < mostListed ? m_sheet->addressOf(lineOf(row), column)
                                                          : "...");
      }
    }
  }
  if (!addresses.empty()) {
    warnings.push_back(
        "a date stands for a coordinate in " + joined(addresses, ", ") +
        ", so its point is missing. Format the cell as a number, and type it again.");
  }
}

void Table::dropStatistics(Warnings& warnings) {
  // Names such as SD and Max may be a landmark's, so they count only below a total or a mean.
  std::set<std::string> seen;
  std::size_t kept = rowCount();
  for (std::size_t row = rowCount(); row-- > 1;) {
    const std::string label = lowerCase(cell(row, 0));
    if (!isTotalName(label) && !isListed(label, "median sd std stdev min max range count")) {
      break;
    }
    if (!seen.insert(label).second) {
      return; // a specimen of that name
    }
    kept = isTotalName(label) ? row : kept;
  }
  if (kept < rowCount()) {
    warnings.push_back(atLine(lineOf(kept), "this row of totals or means, and any below, was not "
                                            "read as a point. Rename it if it is one."));
    m_rows.resize(kept);
  }
}

void Table::dropFiller(const std::vector<std::size_t>& coordinates, Warnings& warnings) {
  const auto allHold = [&](const auto& test) {
    return std::all_of(coordinates.begin(), coordinates.end(),
                       [&](auto column) { return test(cell(0, column)); });
  };
  if (hasHeader() && rowCount() > 0) {
    // Dashes also mean "no unit", but a missing point would have its label.
    const bool lacksLabel = !isNumeric(0) && cell(0, 0).empty();
    if (allHold(isUnit) || (lacksLabel && allHold([](auto text) { return text == "-"; }))) {
      m_rows.erase(m_rows.begin());
    }
  }
  dropStatistics(warnings);
  const auto isEmpty = [](const Row& row) { return row.filled == 0; };
  const bool hasOtherColumns = std::any_of(m_rows.begin(), m_rows.end(), [&](const Row& row) {
    return row.filled > coordinates.size();
  });
  if (hasOtherColumns) { // A missing point would have kept its label.
    m_rows.erase(std::remove_if(m_rows.begin(), m_rows.end(), isEmpty), m_rows.end());
    return;
  }
  const auto tail = std::find_if_not(m_rows.rbegin(), m_rows.rend(), isEmpty).base();
  if (tail != m_rows.end()) {
    warnings.push_back(atLine(tail->line, "the empty rows from here on were not read as points. "
                                          "Write NA in them if they are missing points."));
    m_rows.erase(tail, m_rows.end());
  }
}

} // namespace transformfit
