#include "io/formats/Matrices.h"

#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/FileKinds.h"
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
  const std::string advice = " Give 2 or 3 rows of 3 numbers for 2D, or 3 or 4 rows of 4 for 3D.";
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
      matrix.setIdentity(count, count); // The last row may be left out.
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
  if (rows == 0 || rows + 1 < matrix.rows()) {
    throw errorAt(std::max<std::size_t>(1, lines.number()),
                  "the file ends after " + counted(rows, "row") + "." + advice);
  }

  return {matrix, checkMatrixLayout(matrix)};
}

bool isWorldFileName(std::string_view name) {
  return endsWith(name, ".wld") || endsWith(name, ".pgw") || endsWith(name, ".tfw") ||
         endsWith(name, ".jgw");
}

} // namespace

Warnings checkMatrixLayout(const Eigen::MatrixXd& matrix) {
  const Eigen::Index rows = matrix.rows();
  const bool hasPerspective = Map::fromMatrix(matrix).hasPerspective();
  if (hasPerspective && rows == 3 && (matrix * matrix.transpose()).isIdentity(1e-4)) {
    return {"the 3x3 matrix looks like a 3D rotation, but is read as a 2D projective map. Write a "
            "rotation as a 4x4 matrix."};
  }
  if (hasPerspective && matrix.col(rows - 1).head(rows - 1).isZero(0) &&
      matrix.row(rows - 1).head(rows - 1).norm() > 0.1) {
    return {"the matrix looks transposed: its last row is read as perspective. A shift belongs in "
            "the last column."};
  }
  return {};
}

bool isGenericTxt(std::string_view fileName) {
  const std::string name = lowerCase(fileName);
  return endsWith(name, ".txt") && !endsWith(name, ".xfm.txt");
}

MatrixFile parseMatrix(std::string bytes, std::string_view fileName, const MatrixOptions& options) {
  refuseOtherKind(bytes, Content::Transform);
  if (isHdf5(bytes)) {
    return parseItkHdf5(bytes, options);
  }
  if (isItkMat(bytes)) {
    return parseItkMat(bytes, options);
  }
  const std::string text = decodeText(std::move(bytes));
  const std::string name = lowerCase(fileName);
  if (startsWith(text, "#Insight Transform File") || endsWith(name, ".tfm")) {
    return parseItkText(text, options);
  }
  if (startsWith(text, "MNI Transform File")) {
    return parseMniTransform(text, options);
  }
  if (isWorldFileName(name)) {
    return parseWorldFile(text, options);
  }
  MatrixFile file = parsePlainMatrix(text);
  if (endsWith(name, ".mat")) {
    file.warnings.emplace_back("if this matrix is from FSL, it refers to the images' scaled voxels "
                               "and not to their world. Convert it to an ITK transform first.");
  }
  return file;
}

bool mayHoldMatrix(std::string start, std::string_view fileName) {
  const std::string name = lowerCase(fileName);
  if (endsWith(name, ".h5")) {
    return isHdf5(start) && start.find("TransformGroup") != std::string::npos;
  }
  if ((!isGenericTxt(name) && !endsWith(name, ".mat")) || isItkMat(start) ||
      startsWith(start, "#Insight Transform File")) {
    return true;
  }
  try {
    parseMatrix(std::move(start), name, {});
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::string formatMatrixFile(const Eigen::MatrixXd& matrix, std::string_view fileName,
                             const MatrixOptions& options, Warnings& warnings) {
  const std::string name = lowerCase(fileName);
  if (isWorldFileName(name)) {
    return formatWorldFile(matrix, options.image, warnings);
  }
  return endsWith(name, ".tfm") ? formatItkTransform(matrix, options.system)
                                : formatPlainMatrix(matrix);
}

Eigen::MatrixXd inOtherSystem(Eigen::MatrixXd matrix) {
  matrix.topRows(2) *= -1;
  matrix.leftCols(2) *= -1;
  return matrix.array() + 0.0; // No -0.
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
