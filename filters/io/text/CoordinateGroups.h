#pragma once

#include "io/text/ColumnNames.h"

#include <optional>

namespace transformfit {

enum class PointSet { Source, Target };

/// Columns whose names differ only in their axis, such as target_x and target_y.
struct CoordinateGroup {
  enum Naming { Letters, Compass, Geographic }; ///< x and y; easting and northing; or in degrees

  Words stem; ///< what the names share; empty for plain x, y and z
  Naming naming = Letters;
  std::optional<PointSet> side;
  std::vector<std::size_t> columns; ///< x, y and, if there is one, z
  bool isRepeated = false;          ///< two columns claim the same axis

  bool isPlain() const { return stem.empty() && naming == Letters; }
};

/// Every group with an x and a y, in the order of the columns.
std::vector<CoordinateGroup> findCoordinateGroups(const std::vector<std::string_view>& names);

/// Those that hold positions. If that leaves two, each has a side.
std::vector<CoordinateGroup> positionsAmong(std::vector<CoordinateGroup> groups);

} // namespace transformfit
