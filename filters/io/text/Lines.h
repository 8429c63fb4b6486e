#pragma once

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <string_view>

namespace transformfit {

constexpr std::size_t lineLengthLimit = std::size_t{1} << 20U;

std::string atLine(std::size_t line, const std::string& message);
Error errorAt(std::size_t line, const std::string& cause);

/// The runs of characters between any of the `separators`.
std::vector<std::string_view> splitWords(std::string_view text,
                                         std::string_view separators = " \t");

/// The line, counted from 1, that holds the byte at `offset`.
std::size_t lineAt(std::string_view text, std::size_t offset);

/// The first lines that are not blank, trimmed; padded with empty ones to `count`.
std::vector<std::string_view> firstLines(std::string_view text, std::size_t count);

/// Walks decoded text line by line. Throws `Error` at a line past the limit.
class Lines {
public:
  explicit Lines(std::string_view text) : m_rest(text) {}

  bool next();

  /// The same, past blank lines, and trimmed.
  bool nextFilled();

  /// The same, also past lines that start with one of these `signs`.
  bool nextUncommented(std::string_view signs);

  std::string_view text() const { return m_line; }
  std::size_t number() const { return m_number; }

private:
  std::string_view m_rest;
  std::string_view m_line;
  std::size_t m_number = 0;
};

} // namespace transformfit
