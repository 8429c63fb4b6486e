#include "core/base/Text.h"
#include "io/formats/Matrices.h"
#include "io/text/Tokens.h"

namespace transformfit {
namespace {

constexpr std::size_t mostMatrixRows = 4;

/// Commas separate the numbers, unless spaces or semicolons already do.
std::vector<std::string_view> cellsOf(std::string_view row) {
  std::vector<std::string_view> cells = splitWords(row, " \t\n;[]");
  const bool allParse = cells.size() >= 3 && std::all_of(cells.begin(), cells.end(), isNumber);
  return allParse ? cells : splitWords(row, " \t\n;[],");
}

/// NumPy wraps long rows, and may put "array(" before them. A list in Python or JSON is alike.
std::vector<Token> bracketedRows(std::string_view text) {
  const std::size_t outer = text.find('[');
  std::size_t open = text.find_first_not_of(" \t\n", std::min(outer, text.size()) + 1);
  std::vector<Token> rows;
  if (open == std::string_view::npos ||
      text.substr(0, outer).find_first_of("{<") != std::string_view::npos || text[open] != '[') {
    return rows;
  }
  // One row too many is enough for the error.
  while (open != std::string_view::npos && rows.size() <= mostMatrixRows) {
    const std::size_t close = text.find(']', open);
    if (close == std::string_view::npos || close - open > lineLengthLimit) {
      throw errorAt(lineAt(text, open),
                    "a bracket is never closed. Check that it was saved whole.");
    }
    rows.push_back({text.substr(open, close - open), lineAt(text, open)});
    open = text.find('[', close);
  }
  return rows;
}

} // namespace

MatrixFile parsePlainMatrix(std::string_view text) {
  std::string uncommented;
  std::vector<Token> rows;
  Lines lines(text);
  while (lines.next()) {
    const std::string_view line = lines.text();
    const std::string_view content = line.substr(0, std::min(line.find('#'), line.find("//")));
    uncommented.append(content).push_back('\n');
    if (rows.size() <= mostMatrixRows && !cellsOf(trimmed(content)).empty()) {
      rows.push_back({trimmed(content), lines.number()});
    }
  }
  if (std::vector<Token> bracketed = bracketedRows(uncommented); !bracketed.empty()) {
    rows = std::move(bracketed);
  }

  const std::string advice = " A matrix has 2 or 3 rows of 3 numbers for 2D, or 3 or 4 rows of 4 "
                             "for 3D. For points, use LandmarkReader.";
  Eigen::MatrixXd matrix;
  Eigen::Index filled = 0;
  for (const Token& row : rows) {
    const auto cells = cellsOf(row.text);
    const auto count = static_cast<Eigen::Index>(cells.size());
    if (filled == 0 && (count == 3 || count == 4)) {
      matrix.setIdentity(count, count); // The last row may be left out.
    }
    if (count != matrix.cols() || filled == matrix.rows()) {
      throw errorAt(row.line, "row " + std::to_string(filled + 1) + ", with " +
                                  counted(count, "value") + ", does not fit the matrix." + advice);
    }
    for (Eigen::Index column = 0; column < count; ++column) {
      matrix(filled, column) = requireNumber(cells[column], row.line);
    }
    ++filled;
  }
  if (filled == 0 || filled + 1 < matrix.rows()) {
    throw errorAt(std::max<std::size_t>(1, lines.number()),
                  "the file ends after " + counted(filled, "row") + "." + advice);
  }
  return {matrix, checkMatrixLayout(matrix)};
}

Eigen::Matrix4d readFourRows(Lines& lines) {
  Eigen::Matrix4d matrix;
  for (int row = 0; row < 4; ++row) {
    const auto words = splitWords(lines.nextFilled() ? lines.text() : "");
    if (words.size() != 4) {
      throw errorAt(lines.number(), "a row of four numbers is missing here. Check that the file "
                                    "was saved whole.");
    }
    for (int column = 0; column < 4; ++column) {
      matrix(row, column) = requireNumber(words[column], lines.number());
    }
  }
  return matrix;
}

} // namespace transformfit
