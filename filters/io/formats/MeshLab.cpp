#include "core/base/Text.h"
#include "io/formats/Matrices.h"
#include "io/formats/Xml.h"
#include "io/text/SpreadsheetText.h"

// Both formats list meshes, each with the matrix that moves it into the scene.
namespace transformfit {
namespace {

MatrixFile tableOfMeshes(const std::vector<std::string>& names,
                         const std::vector<Eigen::Matrix4d>& matrices) {
  MatrixFile file;
  FitTable& table = file.table.emplace();
  table.rowCount = names.size();
  const std::vector<std::string> unique = withRepeatsNumbered(names);
  std::transform(unique.begin(), unique.end(), table.findOrAdd("Name", true).texts.begin(),
                 withoutFormula);
  std::vector<std::optional<Map>> maps;
  maps.reserve(matrices.size());
  for (const Eigen::Matrix4d& matrix : matrices) {
    maps.emplace_back(Map::fromMatrix(matrix));
  }
  table.setMaps(maps);
  return file;
}

} // namespace

MatrixFile parseMeshLabAlignment(std::string_view text) {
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
  return tableOfMeshes(names, matrices);
}

MatrixFile parseMeshLabProject(std::string_view text) {
  XmlFile file(text, "MeshLabProject", "MeshLab");
  std::vector<std::string> names;
  std::vector<Eigen::Matrix4d> matrices;
  for (const pugi::xml_node& mesh : file.root().child("MeshGroup").children("MLMesh")) {
    names.emplace_back(mesh.attribute("label").as_string(mesh.attribute("filename").value()));
    Eigen::Matrix4d& matrix = matrices.emplace_back(Eigen::Matrix4d::Identity());
    if (const pugi::xml_node element = mesh.child("MLMatrix44")) {
      const std::size_t line = file.lineOf(element);
      const std::vector<std::string_view> words = splitWords(element.child_value(), " \t\n");
      if (words.size() != 16) {
        throw errorAt(line, "MLMatrix44 does not hold 16 numbers. Save the project again.");
      }
      for (int i = 0; i < 16; ++i) {
        matrix(i / 4, i % 4) = requireNumber(words[i], line);
      }
    }
  }
  return tableOfMeshes(names, matrices);
}

std::string formatMeshLabAlignment(const std::vector<Trajectory>& meshes, Warnings& warnings) {
  std::string text;
  std::size_t count = 0;
  for (const Trajectory& mesh : meshes) {
    const std::string_view name = trimmed(mesh.name);
    if (mesh.times.size() > 1) {
      throw Error("an .aln file holds no times. Save the table as .csv.");
    }
    if (startsWith(name, "#") || name.find_first_of("\r\n") != std::string_view::npos) {
      throw Error("an .aln file cannot hold the name " + inQuotes(name) +
                  ", which starts with # or has a line break. Rename it, or save as .csv.");
    }
    if (!mesh.maps.empty()) {
      const Matrix4 matrix = mesh.maps.front().uncentred();
      text.append(name.empty() ? "Input" : name).append("\n#\n").append(formatPlainMatrix(matrix));
      ++count;
    }
  }
  if (count < meshes.size()) {
    warnings.push_back("left out " +
                       counted(static_cast<std::int64_t>(meshes.size() - count), "row") +
                       " without a matrix.");
  }
  return std::to_string(count) + "\n" + text + "0\n";
}

} // namespace transformfit
