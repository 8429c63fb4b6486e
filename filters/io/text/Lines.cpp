#include "io/text/Lines.h"

#include <algorithm>

namespace transformfit {

std::string atLine(std::size_t line, const std::string& message) {
  return "line " + std::to_string(line) + ": " + message;
}

Error errorAt(std::size_t line, const std::string& cause) {
  return Error(atLine(line, cause));
}

std::vector<std::string_view> splitWords(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(separators, start);
    words.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return words;
}

std::size_t lineAt(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return 1 + std::count(before.begin(), before.end(), '\n');
}

bool Lines::next() {
  if (m_rest.empty()) {
    return false;
  }
  ++m_number;
  m_line = m_rest.substr(0, m_rest.substr(0, lineLengthLimit + 1).find('\n'));
  if (m_line.size() > lineLengthLimit) {
    throw errorAt(m_number, "the line is longer than the limit of 1 MiB. Check that this is a text "
                            "file with one point on each line.");
  }
  m_rest.remove_prefix(std::min(m_rest.size(), m_line.size() + 1));
  return true;
}

bool Lines::nextFilled() {
  while (next()) {
    m_line = trimmed(m_line);
    if (!m_line.empty()) {
      return true;
    }
  }
  return false;
}

bool Lines::nextUncommented(std::string_view signs) {
  while (nextFilled()) {
    if (signs.find(m_line[0]) == std::string_view::npos) {
      return true;
    }
  }
  return false;
}

std::vector<std::string_view> firstLines(std::string_view text, std::size_t count) {
  std::vector<std::string_view> found;
  for (Lines lines(text); found.size() < count && lines.nextFilled();) {
    found.push_back(lines.text());
  }
  found.resize(count);
  return found;
}

} // namespace transformfit
