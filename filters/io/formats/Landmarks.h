#pragma once

#include "core/Error.h"
#include "core/Numbers.h"
#include "io/text/ColumnNames.h"
#include "io/text/NumberText.h"

#include <variant>

namespace transformfit {

/// Left, posterior, superior, as in DICOM and ITK; or right, anterior, superior.
enum class CoordinateSystem { LPS, RAS };

struct LandmarkOptions {
  std::vector<std::string> coordinateColumns;
  PointSet pointSet = PointSet::Source;
  int specimen = 0;
  CoordinateSystem coordinateSystem = CoordinateSystem::LPS;
  DecimalMark decimalMark = DecimalMark::Auto;
};

struct Landmarks {
  struct Attribute {
    std::string name;
    std::variant<std::vector<double>, std::vector<std::string>> values;
  };

  std::vector<Vector3> points;     ///< all NaN where one is missing
  std::vector<std::string> labels; ///< empty if the file has no names
  std::vector<Attribute> attributes;
  std::vector<std::string> targetColumns; ///< the attributes that hold the source's partners
  std::string description;                ///< what was read, for the summary
  Warnings warnings;

  /// Adds a point. One with a NaN is missing.
  void add(const Vector3& point, std::size_t line);

  void warnAboutMissing();

  void convert(CoordinateSystem from, CoordinateSystem to);

private:
  std::vector<std::size_t> m_missingLines;
};

/// Throws `Error` unless `specimen` is one of `count`.
void checkSpecimen(int specimen, std::size_t count);

/// Reads a file's bytes in the format that its name says. Throws `Error`, naming the line.
Landmarks parseLandmarks(std::string bytes, std::string_view fileName,
                         const LandmarkOptions& options);

// The formats. Each takes decoded text.
Landmarks parseDelimitedText(std::string_view text, const LandmarkOptions& options, bool isXyz);
Landmarks parseSlicerFcsv(std::string_view text, const LandmarkOptions& options);
Landmarks parseSlicerJson(std::string_view text, const LandmarkOptions& options);
Landmarks parseQgisPoints(std::string_view text, const LandmarkOptions& options);
Landmarks parseTps(std::string_view text, const LandmarkOptions& options);
Landmarks parsePickedPoints(std::string_view text);

/// Whether the start of an .xyz file is a list of points. Molecules and PLOT3D grids share that
/// extension, and ParaView has readers of its own for them.
bool isPointListXyz(std::string start);

} // namespace transformfit
