#include "core/base/Text.h"
#include "io/formats/TableLandmarks.h"

namespace transformfit {
namespace {

/// QGIS counts from the top left corner of the image, with y negative below it.
void putOnImage(Landmarks& landmarks, const ImageFrame& image) {
  const int height = image.height;
  bool isOutside = false;
  for (Vector3& point : landmarks.points) {
    isOutside = isOutside || point.y() > 1 || point.y() < -1.0 - height;
    point.head<2>() =
        image.fromPixels().topRows<2>() * Vector3(point.x() - 0.5, -point.y() - 0.5, 1);
  }
  landmarks.system = "of an image " + counted(height, "pixel") + " high";
  landmarks.unit = "px";
  landmarks.image = image;
  if (isOutside) {
    landmarks.warnings.emplace_back("some points lie above or below the image. Check ImageHeight, "
                                    "and that the image had no georeference in QGIS.");
  }
}

} // namespace

Landmarks parseQgisPoints(std::string_view text, const LandmarkOptions& options) {
  const Preamble preamble = readPreamble(text, {});
  Table table(text, preamble);
  const auto columnsOf = [&](const std::string& stem) -> std::vector<std::size_t> {
    const auto x = findColumn(table, stem + "X");
    const auto y = findColumn(table, stem + "Y");
    return x && y ? std::vector{*x, *y} : std::vector<std::size_t>();
  };

  ColumnRoles roles;
  roles.coordinates = columnsOf(options.pointSet == PointSet::Target ? "map" : "source");
  if (roles.coordinates.empty() && options.pointSet == PointSet::Source) {
    roles.coordinates = columnsOf("pixel"); // as older versions call it
  }
  if (roles.coordinates.empty()) {
    throw errorAt(preamble.firstDataLine - (table.hasHeader() ? 1 : 0),
                  "the header must name mapX, mapY, and sourceX, sourceY or pixelX, pixelY. Save "
                  "the points from the QGIS georeferencer, or rename the file to .csv.");
  }
  if (options.pointSet == PointSet::Source) {
    roles.partners = columnsOf("map");
  }
  if (const auto enable = findColumn(table, "enable")) {
    roles.isPlaced = [&table, column = *enable](std::size_t row) {
      const std::string value = lowerCase(table.cell(row, column));
      if (value == "true" || value == "false") {
        return value == "true";
      }
      return table.numberAt(row, column, DecimalMark::Point) != 0;
    };
  }
  Landmarks landmarks = landmarksOf(table, roles, options);
  if (options.pointSet == PointSet::Source && options.image.height > 0) {
    putOnImage(landmarks, options.image);
  }
  return landmarks;
}

} // namespace transformfit
