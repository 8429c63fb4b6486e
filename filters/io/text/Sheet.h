#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace transformfit {

constexpr std::size_t columnLimit = 10000;

/// Only `Text` is guessed at. A `Number` is written with a point and without groups.
enum class CellType : std::uint8_t { Text, Number, Date };

/// Cells that need no splitting: those of a workbook, or of a table in the pipeline.
class Sheet {
public:
  struct Cell {
    std::uint32_t line; ///< from 1
    std::uint32_t column;
    std::size_t end; ///< of its text
    CellType type;
  };

  /// Whether a row that starts with a comment sign is a comment.
  explicit Sheet(bool hasComments) : m_hasComments(hasComments) {}

  /// In reading order. Throws `Error` past the limit of columns.
  void add(std::size_t line, std::size_t column, std::string_view text, CellType type);

  const std::vector<Cell>& cells() const { return m_cells; }
  std::string_view textOf(std::size_t cell) const;

  bool hasComments() const { return m_hasComments; }
  std::size_t lineCount() const { return m_lineCount; }
  std::size_t firstColumn() const { return m_firstColumn; }
  std::size_t width() const { return m_cells.empty() ? 0 : m_lastColumn + 1 - m_firstColumn; }
  std::size_t textSize() const { return m_text.size(); }

  /// Such as "B7", for a column that is counted from the first in use.
  std::string addressOf(std::size_t line, std::size_t column) const;

private:
  bool m_hasComments;
  std::string m_text;
  std::vector<Cell> m_cells;
  std::size_t m_lineCount = 0;
  std::size_t m_firstColumn = SIZE_MAX;
  std::size_t m_lastColumn = 0;
};

} // namespace transformfit
