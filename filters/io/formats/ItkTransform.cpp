#include "core/Text.h"
#include "core/models/Map.h"
#include "io/formats/Matrices.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

/// The same map for data in the other one of LPS and RAS, if `system` is not LPS.
Eigen::MatrixXd converted(Eigen::MatrixXd matrix, CoordinateSystem system) {
  if (system == CoordinateSystem::RAS) {
    matrix.topRows(2) *= -1;
    matrix.leftCols(2) *= -1;
  }
  return matrix.array() + 0.0; // No -0.
}

int dimensionOf(std::string_view type, std::size_t line) {
  const std::vector<std::string_view> parts = splitWords(type, "_");
  const bool isAffine =
      parts.size() == 4 &&
      (parts[0] == "AffineTransform" || parts[0] == "MatrixOffsetTransformBase") &&
      parts[2] == parts[3] && (parts[2] == "2" || parts[2] == "3");
  if (!isAffine) {
    throw errorAt(line, "the transform type " + inQuotes(type) + " is not read. Save it as a " +
                            "single AffineTransform, as Slicer does for a linear transform.");
  }
  return parts[2] == "2" ? 2 : 3;
}

Eigen::VectorXd numbersOf(std::string_view text, int count, std::size_t line) {
  const std::vector<std::string_view> words = splitWords(text);
  if (words.size() != static_cast<std::size_t>(count)) {
    throw errorAt(line, "the line has " +
                            counted(static_cast<std::int64_t>(words.size()), "number") +
                            " where this transform needs " + std::to_string(count) +
                            ". Save the file again.");
  }
  Eigen::VectorXd numbers(count);
  for (int i = 0; i < count; ++i) {
    numbers[i] = requireNumber(words[i], line);
  }
  return numbers;
}

} // namespace

Eigen::MatrixXd parseItkTransform(std::string_view text, CoordinateSystem system) {
  int dimension = 0;
  Eigen::VectorXd parameters;
  Eigen::VectorXd centre;
  std::size_t parametersLine = 0;
  Lines lines(text);
  while (lines.nextFilled()) {
    const std::string_view line = lines.text();
    const std::string_view key = trimmed(line.substr(0, line.find(':')));
    const std::string_view value = trimmed(line.substr(line.find(':') + 1));
    if (key == "Transform" && dimension == 0) {
      dimension = dimensionOf(value, lines.number());
    } else if (key == "Transform") {
      throw errorAt(lines.number(), "the file is a list of several transforms. Combine them into "
                                    "one, or save the one you want by itself.");
    } else if (key == "Parameters" && dimension > 0 && parameters.size() == 0) {
      parameters = numbersOf(value, dimension * (dimension + 1), lines.number());
      parametersLine = lines.number();
    } else if (key == "FixedParameters" && dimension > 0 && centre.size() == 0) {
      centre = numbersOf(value, dimension, lines.number());
    } else if (line[0] != '#') {
      throw errorAt(lines.number(), inQuotes(line) + " does not belong in an ITK transform file " +
                                        "here. Name a plain matrix .xfm.txt.");
    }
  }
  if (parameters.size() == 0 || centre.size() == 0) {
    throw errorAt(std::max<std::size_t>(1, lines.number()),
                  "the file ends without its Transform, Parameters and FixedParameters lines. Save "
                  "it again.");
  }

  // moving = A (fixed - centre) + centre + shift, with A by rows and then the shift.
  Map stored{dimension};
  stored.sourceOrigin.head(dimension) = stored.targetOrigin.head(dimension) = centre;
  stored.centred.topLeftCorner(dimension, dimension) =
      Eigen::Map<Eigen::MatrixXd>(parameters.data(), dimension, dimension).transpose();
  stored.centred.col(3).head(dimension) = parameters.tail(dimension);
  try {
    return converted(stored.inverse().matrix(), system);
  } catch (const Error&) {
    throw errorAt(parametersLine, "the transform has no inverse, which is what moves a mesh. Check "
                                  "the registration that made it.");
  }
}

std::string formatItkTransform(const Eigen::MatrixXd& matrix, CoordinateSystem system) {
  const Map map = Map::fromMatrix(converted(matrix, system));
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
