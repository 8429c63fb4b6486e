#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/formats/Matrices.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

/// A world file starts from columns and rows.
ImageFrame orAsRows(const ImageFrame& image, Warnings& warnings) {
  if (image.height > 0) {
    return image;
  }
  warnings.emplace_back("y is taken as the row from the top, so a PNG or JPEG image would be "
                        "upside down. Set ImageHeight to its height in pixels.");
  return {0, ImageFrame::Tiff};
}

} // namespace

MatrixFile parseWorldFile(std::string_view text, const MatrixOptions& options) {
  const std::string advice = "a world file has six numbers, one on each line. Correct it.";
  Matrix3 matrix = Matrix3::Identity();
  Lines lines(text);
  for (int i = 0; i < 6; ++i) {
    if (!lines.nextFilled()) {
      throw errorAt(std::max<std::size_t>(1, lines.number()), advice);
    }
    matrix(i % 2, i / 2) = requireNumber(lines.text(), lines.number());
  }
  if (lines.nextFilled() && isNumber(lines.text())) {
    throw errorAt(lines.number(), advice);
  }
  MatrixFile file;
  file.matrix = matrix * orAsRows(options.image, file.warnings).toPixels();
  file.image = options.image;
  return file;
}

std::string formatWorldFile(const Eigen::MatrixXd& matrix, const ImageFrame& image,
                            Warnings& warnings) {
  if (matrix.rows() != 3 || Map::fromMatrix(matrix).hasPerspective()) {
    throw Error("a world file holds only a 2D map up to Affine. Fit one, or save it as .xfm.txt.");
  }
  const Matrix3 stored = matrix / matrix(2, 2) * orAsRows(image, warnings).fromPixels();
  std::string text;
  for (int i = 0; i < 6; ++i) {
    text += formatExactly(stored(i % 2, i / 2) + 0.0) + "\n";
  }
  return text;
}

} // namespace transformfit
