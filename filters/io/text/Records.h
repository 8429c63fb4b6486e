#pragma once

#include "io/text/Lines.h"
#include "io/text/Sheet.h"

#include <deque>
#include <variant>

namespace transformfit {

/// As a delimiter: any run of spaces and tabs.
constexpr char whiteSpace = ' ';

/// As a delimiter: the cells of a sheet, which are not split again.
constexpr char noDelimiter = '\0';

/// Where the cells of a table come from: decoded text, or a sheet. It must outlive its readers.
using TableSource = std::variant<std::string_view, const Sheet*>;

/// Those that are worth trying: the candidates for text, and none for a sheet.
inline std::vector<char> delimitersOf(TableSource source, const std::vector<char>& candidates) {
  return std::holds_alternative<const Sheet*>(source) ? std::vector{noDelimiter} : candidates;
}

/// One row of a table. Its cells are trimmed and unquoted.
struct Record {
  std::size_t line = 0;
  bool isComment = false; ///< its cells are then those after the comment sign
  std::vector<std::string_view> cells;
  std::vector<CellType> types; ///< of each cell, or empty if all are text

  std::size_t numberCount() const;
  std::size_t filledCount() const;
};

/// Walks the rows of a table, past blank lines of text. Cells point into the source or this object.
class Records {
public:
  Records(TableSource source, char delimiter);

  bool next(Record& record);

private:
  bool nextOfSheet(Record& record);
  void split(std::string_view rest, Record& record);
  bool takeQuoted(std::string_view& rest, Record& record);
  std::size_t findDelimiter(std::string_view text) const;

  const Sheet* m_sheet = nullptr;
  std::size_t m_sheetLine = 0;
  std::size_t m_sheetCell = 0;
  Lines m_lines{""};
  char m_delimiter;
  std::deque<std::string> m_unescaped;
};

} // namespace transformfit
