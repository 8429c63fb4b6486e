#pragma once

#include "io/text/NumberText.h"
#include "io/text/Preamble.h"

namespace transformfit {

/// The data rows of delimited text or of a sheet, which must outlive it.
class Table {
public:
  Table(TableSource source, Preamble preamble);
  Table(const Table&) = delete;
  Table& operator=(const Table&) = delete;

  std::size_t rowCount() const { return m_rows.size(); }
  std::size_t width() const { return m_preamble.width; }
  bool hasHeader() const { return !m_preamble.names.empty(); }
  std::size_t lineOf(std::size_t row) const { return m_rows[row].line; }
  bool isFilled(std::size_t row) const { return m_rows[row].filled > 0; }

  /// The header's name, or "Column 2".
  std::string nameOf(std::size_t column) const;

  /// From its name, or from a row of units in brackets; empty if neither has one.
  std::string unitOf(std::size_t column) const;

  /// Empty past the end of a short row.
  std::string_view cell(std::size_t row, std::size_t column) const {
    return column < m_rows[row].size ? m_cells[m_rows[row].first + column] : std::string_view();
  }

  CellType typeOf(std::size_t row, std::size_t column) const {
    return column < m_rows[row].size && m_sheet ? m_types[m_rows[row].first + column]
                                                : CellType::Text;
  }

  /// None if the cell holds no number. The mark applies to text alone.
  std::optional<double> valueAt(std::size_t row, std::size_t column, DecimalMark mark) const {
    return parseNumber(cell(row, column),
                       typeOf(row, column) == CellType::Text ? mark : DecimalMark::Point);
  }

  /// Whether most of its first values are numbers.
  bool isNumeric(std::size_t column) const;

  /// The mark that the numbers in these columns prove. Throws `Error` if they could be read
  /// either way.
  DecimalMark decimalMarkOf(const std::vector<std::size_t>& columns, Warnings& warnings) const;

  /// NaN for a missing value or a date. Throws `Error` for text, or if the row ends before the
  /// column.
  double numberAt(std::size_t row, std::size_t column, DecimalMark mark) const;

  /// A spreadsheet makes a date of a number that it misreads, and the number is then lost.
  void warnOfDates(const std::vector<std::size_t>& columns, Warnings& warnings) const;

  /// Drops rows that are no points: units under the header, totals and means, and a spreadsheet's
  /// empty ones.
  void dropFiller(const std::vector<std::size_t>& coordinates, Warnings& warnings);

private:
  struct Row {
    std::size_t line;
    std::size_t first;
    std::size_t size;
    std::size_t filled;
  };

  void dropStatistics(Warnings& warnings);

  const Sheet* m_sheet = nullptr;
  Preamble m_preamble;
  Records m_records;
  std::vector<std::string_view> m_units;
  std::vector<Row> m_rows;
  std::vector<std::string_view> m_cells;
  std::vector<CellType> m_types; ///< empty for text
};

} // namespace transformfit
