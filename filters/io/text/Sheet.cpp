#include "io/text/Sheet.h"

#include "io/text/Lines.h"

#include <algorithm>

namespace transformfit {

void Sheet::add(std::size_t line, std::size_t column, std::string_view text, CellType type) {
  m_text += trimmed(text);
  m_cells.push_back(
      {static_cast<std::uint32_t>(line), static_cast<std::uint32_t>(column), m_text.size(), type});
  m_lineCount = line;
  m_firstColumn = std::min(m_firstColumn, column);
  m_lastColumn = std::max(m_lastColumn, column);
  if (width() > columnLimit) {
    throw errorAt(line,
                  "the row has more than the limit of 10,000 columns. Put one point on each line.");
  }
}

std::string_view Sheet::textOf(std::size_t cell) const {
  const std::size_t start = cell == 0 ? 0 : m_cells[cell - 1].end;
  return std::string_view(m_text).substr(start, m_cells[cell].end - start);
}

std::string Sheet::addressOf(std::size_t line, std::size_t column) const {
  constexpr std::size_t letters = 26;
  std::string name;
  for (std::size_t rest = m_firstColumn + column + 1; rest > 0; rest = (rest - 1) / letters) {
    name.insert(name.begin(), static_cast<char>('A' + (rest - 1) % letters));
  }
  return name + std::to_string(line);
}

} // namespace transformfit
