#include "io/formats/Matrices.h"

#include "core/Text.h"
#include "core/models/Map.h"
#include "io/text/Decode.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

/// Commas separate the numbers, unless spaces or semicolons already do.
std::vector<std::string_view> cellsOf(std::string_view line) {
  std::vector<std::string_view> cells = splitWords(line, " \t;[]");
  const bool allParse = cells.size() >= 3 && std::all_of(cells.begin(), cells.end(), isNumber);
  return allParse ? cells : splitWords(line, " \t;[],");
}

MatrixFile parsePlainMatrix(std::string_view text) {
  const std::string advice = " Give 3 rows of 3 numbers for 2D, or 4 rows of 4 for 3D.";
  Eigen::MatrixXd matrix;
  Eigen::Index rows = 0;
  Lines lines(text);
  while (lines.nextFilled()) {
    const std::string_view line = lines.text();
    const auto cells = cellsOf(line.substr(0, std::min(line.find('#'), line.find("//"))));
    const auto count = static_cast<Eigen::Index>(cells.size());
    if (count == 0) {
      continue;
    }
    if (rows == 0 && (count == 3 || count == 4)) {
      matrix.resize(count, count);
    }
    if (count != matrix.cols() || rows == matrix.rows()) {
      throw errorAt(lines.number(), "row " + std::to_string(rows + 1) + ", with " +
                                        counted(count, "value") + ", does not fit the matrix." +
                                        advice);
    }
    for (Eigen::Index column = 0; column < count; ++column) {
      matrix(rows, column) = requireNumber(cells[column], lines.number());
    }
    ++rows;
  }
  if (rows == 0 || rows < matrix.rows()) {
    throw errorAt(std::max<std::size_t>(1, lines.number()),
                  "the file ends after " + counted(rows, "row") + "." + advice);
  }

  MatrixFile file{matrix, {}};
  const bool hasPerspective = Map::fromMatrix(matrix).hasPerspective();
  if (hasPerspective && rows == 3 && (matrix * matrix.transpose()).isIdentity(1e-4)) {
    file.warnings.emplace_back("the 3x3 matrix looks like a 3D rotation, but is read as a 2D "
                               "projective map. Write a rotation as a 4x4 matrix.");
  } else if (hasPerspective && matrix.col(rows - 1).head(rows - 1).isZero(0) &&
             matrix.row(rows - 1).head(rows - 1).norm() > 0.1) {
    file.warnings.emplace_back("the matrix looks transposed: its last row is read as perspective. "
                               "A shift belongs in the last column.");
  }
  return file;
}

} // namespace

bool isGenericTxt(std::string_view fileName) {
  const std::string name = lowerCase(fileName);
  return endsWith(name, ".txt") && !endsWith(name, ".xfm.txt");
}

MatrixFile parseMatrix(std::string bytes, std::string_view fileName, CoordinateSystem system) {
  const std::string text = decodeText(std::move(bytes));
  if (startsWith(text, "#Insight Transform File") || endsWith(lowerCase(fileName), ".tfm")) {
    return {parseItkTransform(text, system), {}};
  }
  return parsePlainMatrix(text);
}

std::string formatPlainMatrix(const Eigen::MatrixXd& matrix) {
  std::string text;
  for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
    for (Eigen::Index column = 0; column < matrix.cols(); ++column) {
      text += formatExactly(matrix(row, column)) + (column + 1 < matrix.cols() ? " " : "\n");
    }
  }
  return text;
}

} // namespace transformfit
