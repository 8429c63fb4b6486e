#include "core/base/Text.h"
#include "io/formats/Matrices.h"
#include "io/formats/Xml.h"

// Both formats list meshes, each with the matrix that moves it into the scene.
namespace transformfit {
namespace {

MatrixFile matrixOfMesh(const Eigen::Matrix4d& matrix, const std::string& mesh) {
  MatrixFile file{matrix, checkMatrixLayout(matrix)};
  file.note = "It places " + inQuotes(mesh) + " in MeshLab's scene";
  return file;
}

} // namespace

MatrixFile parseMeshLabAlignment(std::string_view text, const MatrixOptions& options) {
  Lines lines(text);
  const auto count =
      lines.nextFilled() ? parseNumber(lines.text(), DecimalMark::Point) : std::nullopt;
  if (!count) {
    throw errorAt(1, "MeshLab's .aln starts with its number of meshes. Check that this is one.");
  }
  std::vector<std::string> names;
  std::vector<Eigen::Matrix4d> matrices;
  const auto skipComments = [&lines] {
    for (Lines ahead = lines; ahead.nextFilled() && ahead.text()[0] == '#';) {
      lines = ahead;
    }
  };
  while (static_cast<double>(names.size()) < *count) {
    skipComments();
    names.emplace_back(lines.nextFilled() ? lines.text() : "");
    skipComments();
    matrices.push_back(readFourRows(lines));
  }
  const std::size_t index = chosenTransform(names, options.transformIndex);
  return matrixOfMesh(matrices[index], names[index]);
}

MatrixFile parseMeshLabProject(std::string_view text, const MatrixOptions& options) {
  XmlFile file(text, "MeshLabProject", "MeshLab");
  std::vector<std::string> names;
  std::vector<pugi::xml_node> matrices;
  for (const pugi::xml_node& mesh : file.root().child("MeshGroup").children("MLMesh")) {
    names.emplace_back(mesh.attribute("label").as_string(mesh.attribute("filename").value()));
    matrices.push_back(mesh.child("MLMatrix44"));
  }
  const std::size_t index = chosenTransform(names, options.transformIndex);
  Eigen::Matrix4d matrix = Eigen::Matrix4d::Identity();
  if (const pugi::xml_node element = matrices[index]) {
    const std::size_t line = file.lineOf(element);
    const std::vector<std::string_view> words = splitWords(element.child_value(), " \t\n");
    if (words.size() != 16) {
      throw errorAt(line, "MLMatrix44 does not hold 16 numbers. Save the project again.");
    }
    for (int i = 0; i < 16; ++i) {
      matrix(i / 4, i % 4) = requireNumber(words[i], line);
    }
  }
  return matrixOfMesh(matrix, names[index]);
}

} // namespace transformfit
