#include "io/formats/Matrices.h"

#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/FileKinds.h"
#include "io/formats/PoseColumns.h"
#include "io/text/Decode.h"
#include "io/text/Lines.h"
#include "io/text/SpreadsheetText.h"

namespace transformfit {
namespace {

/// .wld, or an image's extension with a w: whole, or as its first and last letter.
bool isWorldFileName(std::string_view name) {
  const std::string_view extension = name.substr(name.rfind('.') + 1);
  for (const std::string image : {"bmp", "gif", "jp2", "jpg", "jpeg", "png", "tif", "tiff"}) {
    if (extension == image + "w" || extension == std::string{image.front(), image.back(), 'w'}) {
      return true;
    }
  }
  return extension == "wld";
}

/// These formats say which system they are in, and convert to that of the options. Any text is
/// left decoded in `bytes`.
std::optional<MatrixFile> parseAnatomical(std::string& bytes, std::string_view fileName,
                                          const MatrixOptions& options) {
  if (isHdf5(bytes)) {
    return parseItkHdf5(bytes, options);
  }
  if (isItkMat(bytes)) {
    return parseItkMat(bytes, options);
  }
  bytes = decodeText(std::move(bytes));
  if (isElastixTransform(bytes)) {
    return parseElastixTransform(bytes, fileName, options);
  }
  if (startsWith(bytes, "#Insight Transform File") || endsWith(lowerCase(fileName), ".tfm")) {
    return parseItkText(bytes, options);
  }
  if (startsWith(bytes, "MNI Transform File")) {
    return parseMniTransform(bytes, options);
  }
  return isFreeSurferLta(bytes) ? std::optional(parseFreeSurferLta(bytes, options)) : std::nullopt;
}

/// A row that is asked for, or the only mesh of MeshLab, is a plain matrix.
MatrixFile withChosenRow(MatrixFile file, int transformIndex, bool isOfMeshes) {
  if (!file.table) {
    return file;
  }
  const FitTable& table = *file.table;
  trajectoriesOf(table); // Throws if they are not sound.
  if (transformIndex < 0 && table.rowCount > (isOfMeshes ? 1 : 0)) {
    return file;
  }
  const FitTable::Column* column = table.find("Name");
  const std::vector<std::string> names =
      column && column->isText ? column->texts : std::vector<std::string>(table.rowCount);
  const std::size_t row = chosenTransform(names, transformIndex);
  const std::optional<Map> map = mapsOf(table)[row];
  if (!map) {
    throw Error("transform " + std::to_string(row) +
                " has no matrix. Set TransformIndex to another.");
  }
  file.matrix = map->matrix();
  append(file.warnings, checkMatrixLayout(file.matrix));
  if (isOfMeshes) {
    file.note = "It places " + inQuotes(withoutGuard(names[row])) + " in MeshLab's scene";
  }
  file.table.reset();
  return file;
}

MatrixFile parseOtherText(std::string_view text, const std::string& name,
                          const MatrixOptions& options) {
  if (isWorldFileName(name) || (endsWith(name, "w") && isNumber(firstLines(text, 1)[0]))) {
    return parseWorldFile(text, options);
  }
  if (endsWith(name, ".aln")) {
    return withChosenRow(parseMeshLabAlignment(text), options.transformIndex, true);
  }
  if (endsWith(name, ".mlp")) {
    return withChosenRow(parseMeshLabProject(text), options.transformIndex, true);
  }
  if (std::optional<MatrixFile> poses = parsePoseText(text)) {
    return withChosenRow(std::move(*poses), options.transformIndex, false);
  }
  try {
    MatrixFile file = parsePlainMatrix(text);
    if (endsWith(name, ".mat")) {
      file.warnings.emplace_back("if this matrix is from FSL, it refers to the images' scaled "
                                 "voxels and not to their world. Convert it to an ITK transform "
                                 "first.");
    }
    return file;
  } catch (const Error&) {
    refuseOtherText(text, Content::Transform);
    throw;
  }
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
  const std::optional<MatrixFile> anatomical = parseAnatomical(bytes, fileName, options);
  MatrixFile file = anatomical ? *anatomical : parseOtherText(bytes, lowerCase(fileName), options);
  if (anatomical || options.system == CoordinateSystem::RAS) {
    file.system = options.system;
  }
  return file;
}

std::size_t chosenTransform(const std::vector<std::string>& names, int transformIndex) {
  constexpr std::size_t mostListed = 20;
  if (names.empty()) {
    throw Error("the file holds no transform. Check that it was saved whole.");
  }
  const auto index = static_cast<std::size_t>(std::max(0, transformIndex));
  if (index < names.size() && (transformIndex >= 0 || names.size() == 1)) {
    return index;
  }
  std::vector<std::string> choices;
  for (std::size_t i = 0; i < std::min(names.size(), mostListed); ++i) {
    choices.push_back(std::to_string(i) + (names[i].empty() ? "" : " for " + inQuotes(names[i])));
  }
  throw Error("the file has " + counted(static_cast<std::int64_t>(names.size()), "transform") +
              ". Set TransformIndex to " + joined(choices, ", ") +
              (names.size() > mostListed ? ", ..." : "."));
}

bool mayHoldMatrix(std::string start, std::string_view fileName) {
  const std::string name = lowerCase(fileName);
  if (endsWith(name, ".h5")) {
    return isHdf5(start) && start.find("TransformGroup") != std::string::npos;
  }
  const bool isTable = endsWith(name, ".csv") || endsWith(name, ".tsv");
  if ((!isTable && !isGenericTxt(name) && !endsWith(name, ".mat") && !endsWith(name, ".toml")) ||
      isItkMat(start) || startsWith(start, "#Insight Transform File") ||
      isElastixTransform(start)) {
    return true;
  }
  try {
    std::string text = decodeText(std::move(start), false);
    if (constexpr std::size_t longerThanAMatrix = 4096; text.size() > longerThanAMatrix) {
      text.resize(text.rfind('\n') + 1); // The last line may be cut off.
    }
    return parseMatrix(std::move(text), name, {}).table || !isTable;
  } catch (const Error&) {
    return false;
  }
}

bool mayHoldTableOfFits(std::string start) try {
  return startsTableOfFits(decodeText(std::move(start), false));
} catch (const Error&) {
  return false;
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
