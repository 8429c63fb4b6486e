#pragma once

#include "io/text/NumberText.h"
#include "io/text/Preamble.h"

namespace transformfit {

/// The data rows of delimited text. The text must outlive it.
class Table {
public:
  Table(std::string_view text, Preamble preamble);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  std::size_t rowCount() const { return m_rows.size(); }
  std::size_t width() const { return m_preamble.width; }
  bool hasHeader() const { return !m_preamble.names.empty(); }
  std::size_t lineOf(std::size_t row) const { return m_rows[row].line; }

  /// The header's name, or "Column 2".
  std::string nameOf(std::size_t column) const;

  /// From its name, or from a row of units in brackets; empty if neither has one.
  std::string unitOf(std::size_t column) const;

  /// Empty past the end of a short row.
  std::string_view cell(std::size_t row, std::size_t column) const {
    return column < m_rows[row].size ? m_cells[m_rows[row].first + column] : std::string_view();
  }

  /// Whether most of its first values are numbers.
  bool isNumeric(std::size_t column) const;

  /// The mark that the numbers in these columns prove. Throws `Error` if they could be read
  /// either way.
  DecimalMark decimalMarkOf(const std::vector<std::size_t>& columns, Warnings& warnings) const;

  /// NaN for a missing value. Throws `Error` for text, or if the row ends before the column.
  double numberAt(std::size_t row, std::size_t column, DecimalMark mark) const;

  /// Drops rows that are no points: units under the header, totals, and a spreadsheet's empty ones.
  void dropFiller(const std::vector<std::size_t>& coordinates, Warnings& warnings);

private:
  struct Row {
    std::size_t line;
    std::size_t first;
    std::size_t size;
    std::size_t filled;
  };

  Preamble m_preamble;
  Records m_records;
  std::vector<std::string_view> m_units;
  std::vector<Row> m_rows;
  std::vector<std::string_view> m_cells;
};

} // namespace transformfit
