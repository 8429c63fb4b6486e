#pragma once

#include "io/text/Lines.h"

#include <deque>

namespace transformfit {

/// As a delimiter: any run of spaces and tabs.
constexpr char whiteSpace = ' ';

constexpr std::size_t columnLimit = 10000;

/// One row of delimited text. Its cells are trimmed and unquoted.
struct Record {
  std::size_t line = 0;
  bool isComment = false; ///< its cells are then those after the comment sign
  std::vector<std::string_view> cells;

  std::size_t numberCount() const;
  std::size_t filledCount() const;
};

/// Splits decoded text into records, past blank lines. Cells point into the text or this object.
class Records {
public:
  Records(std::string_view text, char delimiter) : m_lines(text), m_delimiter(delimiter) {}

  bool next(Record& record);

private:
  void split(std::string_view rest, Record& record);
  bool takeQuoted(std::string_view& rest, Record& record);
  std::size_t findDelimiter(std::string_view text) const;

  Lines m_lines;
  char m_delimiter;
  std::deque<std::string> m_unescaped;
};

} // namespace transformfit
