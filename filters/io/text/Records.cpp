#include "io/text/Records.h"

#include "core/base/Text.h"
#include "io/text/NumberText.h"

#include <algorithm>
#include <array>

namespace transformfit {
namespace {

constexpr auto notFound = std::string_view::npos;

bool isSpreadsheetError(std::string_view line) {
  constexpr std::array<std::string_view, 6> errors{"#N/A",  "#DIV/0!", "#VALUE!",
                                                   "#REF!", "#NAME?",  "#NUM!"};
  return startsWith(line, "#") &&
         std::any_of(errors.begin(), errors.end(),
                     [&](std::string_view error) { return startsWith(line, error); });
}

/// The length of the comment sign. "#1" is a label, and "#N/A" or "#REF!" a spreadsheet's value.
std::size_t commentSign(std::string_view line) {
  const bool isValue = isSpreadsheetError(line) ||
                       (line.size() > 1 && line[0] == '#' && line[1] >= '0' && line[1] <= '9');
  if (startsWith(line, "//")) {
    return 2;
  }
  return !isValue && (startsWith(line, "#") || startsWith(line, "%")) ? 1 : 0;
}

std::string_view spanning(std::string_view first, std::string_view last) {
  const std::size_t size = static_cast<std::size_t>(last.data() - first.data()) + last.size();
  return {first.data(), size}; // NOLINT(bugprone-suspicious-stringview-data-usage): it has a size.
}

/// Between spaces, "x (mm)" is one name, and "left eye" before the numbers is one label.
void joinWords(Record& record) {
  std::vector<std::string_view>& cells = record.cells;
  const auto firstValue = std::find_if_not(cells.begin(), cells.end(), isText);
  if (firstValue == cells.end()) {
    std::size_t kept = 0;
    for (const std::string_view cell : cells) {
      if (kept > 0 && (cell[0] == '(' || cell[0] == '[')) {
        cells[kept - 1] = spanning(cells[kept - 1], cell);
      } else {
        cells[kept++] = cell;
      }
    }
    cells.resize(kept);
  } else if (firstValue - cells.begin() > 1) {
    cells[0] = spanning(cells[0], *(firstValue - 1));
    cells.erase(cells.begin() + 1, firstValue);
  }
}

} // namespace

std::size_t Record::numberCount() const {
  return std::count_if(cells.begin(), cells.end(), isNumber);
}

std::size_t Record::filledCount() const {
  return cells.size() - std::count(cells.begin(), cells.end(), std::string_view());
}

Records::Records(TableSource source, char delimiter) : m_delimiter(delimiter) {
  if (const auto* text = std::get_if<std::string_view>(&source)) {
    m_lines = Lines(*text);
  } else {
    m_sheet = std::get<const Sheet*>(source);
  }
}

bool Records::nextOfSheet(Record& record) {
  if (m_sheetLine == m_sheet->lineCount()) {
    return false;
  }
  record.line = ++m_sheetLine;
  record.cells.assign(m_sheet->width(), {});
  record.types.assign(m_sheet->width(), CellType::Text);
  const std::vector<Sheet::Cell>& cells = m_sheet->cells();
  for (; m_sheetCell < cells.size() && cells[m_sheetCell].line == record.line; ++m_sheetCell) {
    const std::size_t column = cells[m_sheetCell].column - m_sheet->firstColumn();
    record.cells[column] = m_sheet->textOf(m_sheetCell);
    record.types[column] = cells[m_sheetCell].type;
  }
  const std::size_t sign = m_sheet->hasComments() ? commentSign(record.cells[0]) : 0;
  record.isComment = sign > 0;
  record.cells[0] = trimmed(record.cells[0].substr(sign));
  return true;
}

std::size_t Records::findDelimiter(std::string_view text) const {
  return m_delimiter == whiteSpace ? text.find_first_of(" \t") : text.find(m_delimiter);
}

bool Records::takeQuoted(std::string_view& rest, Record& record) {
  std::string_view open = rest.substr(1);
  std::size_t close = open.find('"');
  bool hasEscapes = false;
  while (close == notFound || open.substr(close, 2) == "\"\"") {
    if (close != notFound) {
      hasEscapes = true;
      close = open.find('"', close + 2);
      continue;
    }
    if (record.isComment) {
      return false;
    }
    const std::size_t searched = open.size();
    if (searched > lineLengthLimit || !m_lines.next()) {
      throw errorAt(record.line, "a quotation mark opens a cell that is never closed. Close it.");
    }
    open = spanning(open, m_lines.text());
    close = open.find('"', searched);
  }
  const std::string_view after = open.substr(close + 1);
  const std::string_view stray = after.substr(0, findDelimiter(after));
  if (!trimmed(stray).empty()) {
    if (m_lines.number() != record.line) {
      throw errorAt(record.line, "a quotation mark opens a cell that is never closed. Close it.");
    }
    return false; // Such as "Mona" Lisa: the marks are part of the text.
  }
  std::string_view cell = open.substr(0, close);
  if (hasEscapes) {
    std::string& plain = m_unescaped.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) {
      plain += cell[i];
    }
    cell = plain;
  }
  record.cells.push_back(trimmed(cell));
  rest = after.substr(stray.size());
  return true;
}

void Records::split(std::string_view rest, Record& record) {
  bool hasQuotes = false;
  while (true) {
    while (!rest.empty() && (rest[0] == ' ' || (rest[0] == '\t' && m_delimiter != '\t'))) {
      rest.remove_prefix(1);
    }
    if (rest.empty() && m_delimiter == whiteSpace) {
      break;
    }
    if (!rest.empty() && rest[0] == '"' && takeQuoted(rest, record)) {
      hasQuotes = true;
    } else {
      const std::string_view cell = rest.substr(0, findDelimiter(rest));
      record.cells.push_back(trimmed(cell));
      rest.remove_prefix(cell.size());
    }
    if (rest.empty() || (record.isComment && record.cells.size() == columnLimit)) {
      break;
    }
    if (record.cells.size() == columnLimit) {
      throw errorAt(
          record.line,
          "the row has more than the limit of 10,000 columns. Put one point on each line.");
    }
    rest.remove_prefix(1);
  }
  if (m_delimiter == whiteSpace && !hasQuotes) {
    joinWords(record);
  }
}

bool Records::next(Record& record) {
  if (m_sheet) {
    return nextOfSheet(record);
  }
  while (m_lines.next()) {
    const std::string_view line = m_lines.text();
    const std::string_view content = trimmed(line);
    if (content.empty() && (m_delimiter != '\t' || line.find('\t') == notFound)) {
      continue;
    }
    const std::size_t sign = commentSign(content);
    record.line = m_lines.number();
    record.isComment = sign > 0;
    record.cells.clear();
    split(record.isComment ? content.substr(sign) : line, record);
    // A spreadsheet quotes a comment that holds its delimiter.
    record.isComment = record.isComment || (!record.cells.empty() && record.filledCount() == 1 &&
                                            commentSign(record.cells[0]) > 0);
    return true;
  }
  return false;
}

} // namespace transformfit
