#pragma once

#include "core/base/Error.h"
#include "core/base/Numbers.h"
#include "io/formats/ImageFrame.h"
#include "io/text/CoordinateGroups.h"
#include "io/text/NumberText.h"

#include <functional>
#include <variant>

namespace transformfit {

/// In bytes, of a label that is copied for every row or step. A longer one would let a small file
/// fill the memory.
constexpr std::size_t repeatedLabelLimit = 256;

/// Left, posterior, superior, as in DICOM and ITK; or right, anterior, superior.
enum class CoordinateSystem { LPS, RAS };

inline const char* nameOf(CoordinateSystem system) {
  return system == CoordinateSystem::LPS ? "LPS" : "RAS";
}

/// Of a survey list without a header: point, easting, northing, height, description.
enum class AxisOrder { Auto, PENZD, PNEZD };

struct LandmarkOptions {
  std::vector<std::string> coordinateColumns;
  PointSet pointSet = PointSet::Source;
  int specimen = -1; ///< -1 for the first, or for all rows of a long table
  CoordinateSystem coordinateSystem = CoordinateSystem::LPS;
  DecimalMark decimalMark = DecimalMark::Auto;
  AxisOrder axisOrder = AxisOrder::Auto;
  std::string encoding{}; ///< empty to have it found
  ImageFrame image{};     ///< for QGIS points
  bool keepsKnownCoordinates = false;
  bool isPipelineTable = false; ///< it has no reader whose settings a message could name
  bool readsAllSpecimens = false;
  std::string specimenColumn{}; ///< empty to have it found
  std::string timeColumn{};     ///< empty for no time steps
  bool includesCurves = false;

  bool asksForSpecimens() const { return readsAllSpecimens || specimen >= 0; }
};

struct Landmarks {
  struct Attribute {
    std::string name;
    std::variant<std::vector<double>, std::vector<std::string>> values;
  };

  std::vector<Vector3> points;     ///< with NaN for what is missing
  std::vector<std::string> labels; ///< empty if the file has no names
  std::vector<Attribute> attributes;
  std::vector<std::string> targetColumns; ///< the attributes that hold the source's partners
  std::string description;                ///< what was read, for the summary
  std::string sides;                      ///< which is which, if the file has both
  std::string system = "as stored";
  std::optional<CoordinateSystem> anatomicalSystem;
  std::string unit; ///< empty if the file names none
  bool hasYFirst = false;
  ImageFrame image; ///< if the points were put on an image
  Warnings warnings;
  std::string name;               ///< the specimen's, if the file gives one
  std::vector<Landmarks> further; ///< the specimens after this one, if all are read
  bool isChosen = false;          ///< by `chosenSpecimens`

  // What is yet to split a table; each is empty, or has an entry for each point.
  std::vector<std::string> specimenOfPoint;
  std::vector<double> timeOfPoint;

  std::optional<double> time;
  std::vector<Landmarks> later; ///< this specimen at the time steps after `time`

  /// As `rows` may have it for a point that is not there.
  static constexpr std::size_t absent = SIZE_MAX;

  /// Those points with their arrays, and all that is said of them but the warnings.
  Landmarks subset(const std::vector<std::size_t>& rows) const;

  /// Adds a point. One with a NaN is missing.
  void add(const Vector3& point, std::size_t line);

  /// The last step: makes such points all NaN, unless the rest is to be kept, and warns.
  void settleMissing(bool keepsKnownCoordinates);

  void convert(CoordinateSystem from, CoordinateSystem to);

  /// Keeps the points of the side that was not asked for as attributes.
  void addOtherSide(const Landmarks& other, PointSet asked);

  std::string summary() const;

private:
  std::vector<std::pair<std::size_t, std::size_t>> m_missing; ///< point and line
};

/// The z of 0 that a 2D point is given must not count as known where x and y are not.
Vector3 withoutIdleZ(const Vector3& point, std::size_t coordinateCount);

/// Two or three numbers as a point, with NaN for a missing one. Throws `Error` for anything else.
Vector3 pointOf(const std::vector<std::string_view>& words, std::size_t line);

/// Warns if a file has not as many points as it announces.
void checkCount(std::string_view announced, Landmarks& landmarks);

/// Of a file's `count` specimens, the one that the options ask for, or the first with all further
/// ones. Throws `Error` if there is no such specimen.
Landmarks chosenSpecimens(const LandmarkOptions& options, std::size_t count,
                          const std::function<Landmarks(std::size_t)>& read);

/// Such as `of specimen 1 ("left"); the file has 12`.
std::string describeSpecimen(std::size_t specimen, std::string_view name, std::size_t count);

// These two write the points and a label for each. Both come back unchanged, but that Slicer
// gets lengths in millimetres, or they throw `Error`.
std::string formatLabelledCsv(const Landmarks& landmarks);
std::string formatSlicerJson(const Landmarks& landmarks, CoordinateSystem system);

} // namespace transformfit
