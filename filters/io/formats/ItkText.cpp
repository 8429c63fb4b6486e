#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/formats/ItkTypes.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

std::vector<double> numbersOf(std::string_view text, std::size_t line) {
  std::vector<double> numbers;
  for (const std::string_view word : splitWords(text)) {
    numbers.push_back(requireNumber(word, line));
  }
  return numbers;
}

} // namespace

MatrixFile parseItkText(std::string_view text, const MatrixOptions& options) {
  std::vector<ItkEntry> entries;
  std::size_t number = 0;
  // Not `Lines`: a spline beside a linear part has its parameters on a line past any limit.
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t end = std::min(rest.find('\n'), rest.size());
    const std::string_view line = trimmed(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
    ++number;
    const std::string_view key = trimmed(line.substr(0, line.find(':')));
    const std::string_view value = trimmed(line.substr(line.find(':') + 1));
    if (key == "Transform") {
      entries.push_back({std::string(value), number});
    } else if (key == "Parameters" && !entries.empty() && entries.back().parameters.empty()) {
      entries.back().parameters = numbersOf(value, number);
      entries.back().parametersLine = number;
    } else if (key == "FixedParameters" && !entries.empty() && entries.back().fixed.empty()) {
      entries.back().fixed = numbersOf(value, number);
    } else if (!line.empty() && line[0] != '#') {
      throw errorAt(
          number,
          inQuotes(line) +
              " does not belong in an ITK transform file here. Name a plain matrix .xfm.txt.");
    }
  }
  if (entries.empty()) {
    throw errorAt(std::max<std::size_t>(1, number),
                  "the file ends without its Transform, Parameters and FixedParameters lines. Save "
                  "it again.");
  }
  return matrixOfItk(entries, options);
}

std::string formatItkTransform(const Eigen::MatrixXd& matrix, CoordinateSystem system) {
  const Map map = Map::fromMatrix(system == CoordinateSystem::RAS ? inOtherSystem(matrix) : matrix);
  if (map.hasPerspective()) {
    throw Error("an ITK affine transform cannot hold a projective map. Save it as .xfm.txt, or fit "
                "an Affine transformation.");
  }
  if (!map.isInvertible()) {
    throw Error("the matrix has no inverse, which is what an ITK file holds. Save it as .xfm.txt.");
  }
  const int dimension = map.dimension;
  const Eigen::MatrixXd inverse = map.inverse().matrix();
  std::string block;
  std::string shift;
  for (int row = 0; row < dimension; ++row) {
    for (int column = 0; column < dimension; ++column) {
      block += " " + formatExactly(inverse(row, column));
    }
    shift += " " + formatExactly(inverse(row, dimension));
  }
  return std::string(
             "#Insight Transform File V1.0\n#Transform 0\nTransform: AffineTransform_double_") +
         (dimension == 2 ? "2_2" : "3_3") + "\nParameters:" + block + shift +
         "\nFixedParameters: 0 0" + (dimension == 2 ? "\n" : " 0\n");
}

} // namespace transformfit
